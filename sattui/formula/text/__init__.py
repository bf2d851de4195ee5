"""From bytes to plain text, and the messages that point to a line of that text."""
