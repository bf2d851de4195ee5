"""Explanations of a conflict, of a literal's value and of a clause's origin."""
