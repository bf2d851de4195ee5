"""These modules write the text of the stepper's panes."""
