"""The tour: lesson files, and what a student does in them. Start at lesson.py."""
