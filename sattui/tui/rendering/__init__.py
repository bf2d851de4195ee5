"""From styled text to what this terminal can show."""
