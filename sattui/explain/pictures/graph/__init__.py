"""The implication graph, in layers from left to right. Start at live_graph.py."""
