"""A run that you can move through: record, step, seek, branch, stop, save."""
