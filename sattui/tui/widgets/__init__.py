"""Screens are built from these parts. None of them knows about a run."""
