"""Preprocessing in words: its steps, its result, and the way back to a whole model."""
