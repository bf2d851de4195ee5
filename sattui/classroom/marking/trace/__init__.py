"""Checks the steps of a trace, with the rules in classroom/rules. Start at conventions.py."""
