"""This layer is the command line. Each command has one file, and main.py picks among them."""
