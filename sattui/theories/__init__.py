"""Theories: what the atoms of a formula mean, such as `a = b`."""
