"""What the commands do. Each action takes an `ActionContext`, and may return a screen to open."""
