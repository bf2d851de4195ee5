"""The input formats. Each has a reader that turns text into a Formula."""
