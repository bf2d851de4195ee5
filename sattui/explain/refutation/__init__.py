"""The refutation of a run as a tree, a list, sentences and a text file."""
