"""Preprocessing makes a formula smaller before the search. Start at simplifier.py."""
