"""The panes of the main screen. Each reads the session and computes nothing of the search."""
