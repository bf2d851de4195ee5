"""This folder holds the code that several commands share."""
