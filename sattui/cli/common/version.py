"""This module words the answer to --version."""

from importlib.machinery import EXTENSION_SUFFIXES

from sattui import __version__
from sattui.solver import search


def is_compiled() -> bool:
    """Tell whether the solver that is running was compiled by mypyc."""
    return search.__file__.endswith(tuple(EXTENSION_SUFFIXES))


def version_line() -> str:
    # Scripts read the plain build's line, so only the compiled build adds a word.
    return f"sattui {__version__}" + (" (compiled)" if is_compiled() else "")
