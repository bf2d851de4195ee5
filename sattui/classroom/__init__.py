"""Marking traces, practice questions, exercises and comparisons."""
