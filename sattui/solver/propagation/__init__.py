"""Ways to find the literals that the trail forces."""
