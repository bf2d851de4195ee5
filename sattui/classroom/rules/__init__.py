"""The rules that a student's step must follow. Marking and practice share them."""
