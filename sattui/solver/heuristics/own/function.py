"""The value of the option `heuristic`, when it is the user's own function."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from sattui.support.errors import InputError, UsageError


class HeuristicError(InputError, UsageError):
    """The user's function has raised an exception, or has returned something wrong."""


@dataclass(frozen=True)
class OwnFunction:
    """A function that chooses decisions, and perhaps a record of what it has chosen.

    The stepper searches again when it goes back, and must then get the same decisions, even from
    a function that is random. So it keeps a record. A saved run holds that record and no code.
    """

    label: str  # This is FILE.py:NAME, or the function's own name.
    function: Callable[[Any], Any] | None  # It is None in a run that was opened from a file.
    # The key of each answer is a fingerprint of the view that the function was given.
    record: dict[str, int | HeuristicError] | None = field(default=None, compare=False)

    def with_record(self) -> "OwnFunction":
        return self if self.record is not None else replace(self, record={})

    @property
    def name(self) -> str:
        return self.label.rpartition(":")[2]

    def __str__(self) -> str:
        return self.label
