"""Step through a SAT solver."""

__version__ = "0.1.0"
