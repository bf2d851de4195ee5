"""The graph of the variables that share a clause. Start at constraint_graph.py."""
