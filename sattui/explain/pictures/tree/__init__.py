"""The parts of the search tree's picture: its nodes, their figures, and what is folded."""
