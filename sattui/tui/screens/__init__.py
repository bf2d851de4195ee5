"""These screens open on top of the main screen."""
