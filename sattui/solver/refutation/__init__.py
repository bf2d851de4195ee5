"""The resolution proof behind the answer UNSAT. Start at recorder.py."""
