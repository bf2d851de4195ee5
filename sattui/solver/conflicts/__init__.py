"""What each algorithm does after a conflict."""
