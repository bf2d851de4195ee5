"""Reads and marks a conversion to CNF."""
