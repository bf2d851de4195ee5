"""The ways from a logic formula to CNF. The reader's own way is in logic/tseitin.py."""
