"""Restart policies: when the solver undoes all its decisions."""
