"""Theories say what the atoms of a formula mean, as equality does for the atom `a = b`.

To add a theory, write a class like the one in equality.py, and add it to THEORIES in known.py.
"""
