"""Graphs and trees of a run, and how to draw them."""
