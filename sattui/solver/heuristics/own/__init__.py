"""A heuristic that the user writes as one function. Start at view.py, which is what it sees."""
