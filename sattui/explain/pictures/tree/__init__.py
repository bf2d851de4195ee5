"""The search tree, from the top down. Start at tree_picture.py."""
