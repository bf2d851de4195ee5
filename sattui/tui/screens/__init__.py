"""The screens that open over the stepper."""
