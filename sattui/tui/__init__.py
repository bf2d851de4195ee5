"""The Textual app: one file a pane or screen."""
