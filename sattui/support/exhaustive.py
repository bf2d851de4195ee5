"""This module provides the last case of a `match` that must name every possibility."""

from typing import NoReturn


def assert_never(value: NoReturn) -> NoReturn:
    """Make the type checker name any case that the `match` above has left out.

    Python 3.11 has this function in `typing`, but sattui also runs on Python 3.10.
    """
    raise AssertionError(f"no case handles {value!r}")
