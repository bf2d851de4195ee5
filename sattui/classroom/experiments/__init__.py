"""This folder runs several solvers or settings, and compares what their runs cost."""
