"""The types that the option table is made of: a row, its allowed values and its technique."""

import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from sattui.solver.heuristics.base import Heuristic
from sattui.support.errors import UsageError
from sattui.support.lazy_dataclass import dataclass

if TYPE_CHECKING:
    from sattui.solver.heuristics.own.function import OwnFunction


class OptionValues:
    """The value of every option in a run. `Options` fills these attributes in."""

    algorithm: str
    preset: str
    heuristic: "str | OwnFunction"
    phase: str | None
    first_phase: str
    decide: tuple[int, ...]
    propagation: str
    pending: str
    watch_rule: str
    pure: bool
    learn: str
    minimize: str
    restarts: str
    restart_first: int
    restart_factor: float | None
    forget: bool
    forget_first: int | None
    var_decay: float
    clause_decay: float
    random_frequency: float
    assume: tuple[int, ...]
    stop: str
    all_models: bool
    seed: int
    first_clause_number: int

    # These attributes follow from the options above.
    learns: bool
    propagates: bool
    watches: bool
    uses_lists: bool  # Propagation goes through watch lists, or through occurrence lists.
    stops_when_satisfied: bool  # It is true when --stop satisfied takes effect.
    heuristic_class: type[Heuristic]
    makes_random_decisions: bool  # It is true when --random-frequency takes effect.


@dataclass(frozen=True)
class Range:
    """The numbers that an option accepts, with the words that describe them in an error."""

    kind: type[int] | type[float]
    holds: Callable[[Any], bool]
    words: str


class Technique(NamedTuple):
    """A part of the solver that can be off. An option that belongs to it then has no effect."""

    words: str  # These words complete the sentence "the option needs ...".
    is_on: Callable[[OptionValues], bool]
    is_part_of_cdcl: bool = False


class Option(NamedTuple):
    """One row of the option table."""

    name: str
    # The values are a tuple of words, a Range, `bool` for a switch, or `list` for literals.
    values: tuple[str, ...] | Range | type
    default: Any
    help: str
    needs: Technique | None = None

    @property
    def flag(self) -> str:
        return "--all" if self.name == "all_models" else "--" + self.name.replace("_", "-")

    @property
    def needs_cdcl(self) -> bool:
        return self.needs is not None and self.needs.is_part_of_cdcl

    def is_idle(self, options: OptionValues) -> bool:
        """Tell whether this option has no effect, because its technique is off in `options`."""
        return self.needs is not None and not self.needs.is_on(options)

    def spell(self, value: Any) -> str:
        """Return the flag that gives this option `value`, as a user would type it."""
        if value is True:
            return self.flag
        if value is False:
            return "--no-" + self.flag.removeprefix("--")
        if isinstance(value, tuple):
            return f"{self.flag}={','.join(map(str, value))}"
        return f"{self.flag} {value}"

    def checked(self, value: Any) -> Any:
        """Convert `value`, which may be typed text, to this option's type. Refuse a wrong one."""
        if self.name == "heuristic" and (own := _own_function(value)):
            return own
        if isinstance(self.values, Range):
            return self._checked_number(value, self.values)
        if isinstance(self.values, tuple):
            word = str(value).lower()
            if word not in self.values:
                raise self._wrong(value, "one of " + ", ".join(self.values))
            return word
        if self.values is bool:
            if not isinstance(value, bool):
                raise self._wrong(value, "true or false")
            return value
        if not (isinstance(value, list | tuple) and all(map(_is_literal, value))):
            raise self._wrong(value, "a list of literals")
        return tuple(value)

    def _checked_number(self, value: Any, allowed: Range) -> int | float:
        try:
            number = allowed.kind(str(value))
            is_finite = abs(number) <= sys.float_info.max
            is_allowed = is_finite and allowed.holds(number)
        except ValueError:
            is_allowed = False
        if not is_allowed:
            raise self._wrong(value, allowed.words)
        return number

    def _wrong(self, value: Any, expected: str) -> UsageError:
        return UsageError(f"{self.flag} is {expected}, not '{value}'")


def _own_function(value: Any) -> "OwnFunction | None":
    """Return `value` as the user's own heuristic, or None if it is no function."""
    if isinstance(value, str):
        if ".py:" in value:
            raise UsageError(f"Options runs no file: give it the function itself, not '{value}'")
        return None
    # This import is late so that a run with a built-in heuristic starts sooner.
    from sattui.solver.heuristics.own.function import OwnFunction

    if callable(value):
        return OwnFunction(getattr(value, "__name__", type(value).__name__), value)
    return value if isinstance(value, OwnFunction) else None


def _is_literal(value: Any) -> bool:
    return type(value) is int and value != 0
