"""Reads and marks a model."""
