"""Practice questions, and the exercises that they are about."""
