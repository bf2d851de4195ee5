"""The stepper without a terminal, for pictures and recordings."""
