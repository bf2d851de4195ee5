"""This package runs someone else's solver, and reads its answer. Start at command.py."""
