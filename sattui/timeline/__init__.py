"""This layer records a run, so that the user can move through it, branch it and save it."""
