"""This package turns bytes into plain text, and makes messages about lines of that text."""
