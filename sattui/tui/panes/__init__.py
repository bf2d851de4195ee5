"""The panes of the main screen. Each one reads the open run, and does no searching itself."""
