"""The screens of the tour: the list of lessons, and a lesson above the stepper's panes."""
