"""These modules build the graphs and trees of a run, and lay them out."""
