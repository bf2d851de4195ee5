"""These functions check the values of a saved run. Their errors are words for the user."""

import json
import sys
from typing import Any

from sattui.support.errors import UsageError

MOST_QUOTED = 30  # An error shows so many characters of a wrong value.


def compact_json(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"), sort_keys=True)


def read_count(value: Any) -> int:
    """Return `value` if it is a whole number from 0 up."""
    if type(value) is not int or not 0 <= value <= sys.maxsize:
        raise UsageError(f"{_quoted(value)} stands where a count must be")
    return value


def read_literal(value: Any) -> int:
    """Return `value` if it is a whole number. A choice that has no literal holds 0."""
    if type(value) is not int:
        raise UsageError(f"{_quoted(value)} stands where a literal must be")
    return value


def read_string(value: Any) -> str:
    if not isinstance(value, str):
        raise UsageError(f"{_quoted(value)} stands where a text must be")
    return value


def read_list(value: Any) -> list[Any]:
    if not isinstance(value, list):
        raise UsageError(f"{_quoted(value)} stands where a list must be")
    return value


def _quoted(value: Any) -> str:
    text = json.dumps(value)
    return text if len(text) <= MOST_QUOTED else f"{text[:MOST_QUOTED]}..."
