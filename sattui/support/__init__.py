"""This package holds small helpers that every layer may use. None of them knows about SAT."""
