"""Reads and marks a refutation by resolution."""
