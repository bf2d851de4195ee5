"""This package finds the bug in a student's solver, for `sattui test`. Start at tester.py."""
