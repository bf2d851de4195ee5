"""What the commands do. Each takes the main screen, and may give a screen to open."""
