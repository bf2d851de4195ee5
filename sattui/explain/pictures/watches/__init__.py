"""A visit to a clause, drawn large. Start at watch_picture.py."""
