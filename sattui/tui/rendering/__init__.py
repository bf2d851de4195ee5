"""These modules turn styled text into what this terminal can show."""
