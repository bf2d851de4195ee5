"""The text of each pane of the stepper."""
