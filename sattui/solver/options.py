"""The option table. It feeds the flags, the settings screen, saved runs and the reference page."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from sattui.support.errors import UsageError


@dataclass(frozen=True)
class Range:
    kind: type[int] | type[float]
    holds: Callable[[Any], bool]
    words: str


WHOLE = Range(int, lambda n: True, "a whole number")
POSITIVE = Range(int, lambda n: 1 <= n <= 10**9, "a whole number from 1 to 1000000000")
ZERO_OR_ONE = Range(int, lambda n: n in (0, 1), "0 or 1")
DECAY = Range(float, lambda x: 0.001 <= x <= 1, "a number from 0.001 to 1")
SHARE = Range(float, lambda x: 0 <= x <= 1, "a number from 0 to 1")
# Intervals that never grow could restart for ever.
GROWTH = Range(float, lambda x: 1 < x <= 1000, "a number above 1, up to 1000")


@dataclass(frozen=True)
class Option:
    """`values` is a tuple of words, a Range, `bool` for a switch or `list` for literals."""

    name: str
    values: tuple[str, ...] | Range | type
    default: Any
    help: str
    needs_cdcl: bool = False

    @property
    def flag(self) -> str:
        return "--all" if self.name == "all_models" else "--" + self.name.replace("_", "-")

    def checked(self, value: Any) -> Any:
        """`value`, which may be as it was typed, in this option's own type."""
        if isinstance(self.values, Range):
            return self._number(value, self.values)
        if isinstance(self.values, tuple):
            word = str(value).lower()
            if word in self.values:
                return word
            raise UsageError(f"{self.flag} is one of {', '.join(self.values)}, not '{value}'")
        if self.values is bool and isinstance(value, bool):
            return value
        literals = isinstance(value, list | tuple) and all(type(n) is int and n for n in value)
        if self.values is list and literals:
            return tuple(value)
        expected = "true or false" if self.values is bool else "a list of literals"
        raise UsageError(f"{self.flag} is {expected}, not '{value}'")

    def _number(self, value: Any, allowed: Range) -> int | float:
        try:
            number = allowed.kind(str(value))
            if math.isfinite(number) and allowed.holds(number):
                return number
        except (ValueError, OverflowError):
            pass
        raise UsageError(f"{self.flag} is {allowed.words}, not '{value}'")


ALGORITHMS = ("cdcl", "dpll", "backtracking", "backjumping")
HEURISTICS = (
    "order", "most-constrained", "least-constrained", "random", "moms", "dlis", "jw", "vsids"
)  # fmt: skip
SCHEMES = ("1uip", "2uip", "last-uip", "decision")
MINIMIZATIONS = ("none", "level0", "local", "recursive")

_ROWS = (
    Option("algorithm", ALGORITHMS, "cdcl", "how to search; backjumping is graph-based"),
    Option("preset", ("classic", "minisat"), "classic", "a set of options; others override it"),
    Option("heuristic", HEURISTICS, "order", "how to choose the variable of a decision"),
    Option("phase", ("true", "false", "saved"), None,
           "the sign of a decision; unset, it is the heuristic's or true"),
    Option("first_phase", ("true", "false"), "true", "the saved phase before there is one"),
    Option("decide", list, (), "decide the first of these literals whose variable is unassigned"),
    Option("propagation", ("watched", "scan"), "watched",
           "two watched literals, or every clause from the lowest number"),
    Option("pending", ("stack", "queue"), "stack", "how assigned literals wait to be propagated"),
    Option("pure", bool, False, "assign pure literals; under CDCL only before the first decision"),
    Option("learn", SCHEMES, "1uip", "which clause to learn from a conflict", True),
    Option("minimize", MINIMIZATIONS, "none", "which redundant literals to take out of it", True),
    Option("restarts", ("none", "luby", "geometric"), "none", "when to undo every decision", True),
    Option("restart_first", POSITIVE, 100, "conflicts before the first restart", True),
    Option("restart_factor", GROWTH, None,
           "how restart intervals grow; unset, 2 for luby and 1.5 for geometric", True),
    Option("forget", bool, False,
           "delete inactive learned clauses, and clauses satisfied at level 0", True),
    Option("forget_first", POSITIVE, None,
           "learned clauses kept at first; unset, a third of the formula, at least 100", True),
    Option("var_decay", DECAY, 0.95, "how much VSIDS activity outlasts a conflict", True),
    Option("clause_decay", DECAY, 0.999, "how much clause activity outlasts a conflict", True),
    Option("random_frequency", SHARE, 0.0, "the share of VSIDS decisions made at random", True),
    Option("all_models", bool, False, "go on after a model, until all are found"),
    Option("seed", WHOLE, 0, "fixes everything random"),
    Option("first_clause_number", ZERO_OR_ONE, 0, "the number that people give the first clause"),
)  # fmt: skip
TABLE = {option.name: option for option in _ROWS}

PRESETS: Mapping[str, Mapping[str, Any]] = {
    "classic": {},
    "minisat": {
        "heuristic": "vsids",
        "phase": "saved",
        "first_phase": "false",
        "pending": "queue",
        "minimize": "recursive",
        "restarts": "luby",
        "forget": True,
    },
}


class Options:
    """The rules of a run, as in `Options(preset="minisat", restarts="none")`.

    The keywords are the names in TABLE. A combination with no meaning raises UsageError.
    """

    algorithm: str
    preset: str
    heuristic: str
    phase: str | None
    first_phase: str
    decide: tuple[int, ...]
    propagation: str
    pending: str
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
    all_models: bool
    seed: int
    first_clause_number: int

    def __init__(self, **given: Any) -> None:
        for name in given.keys() - TABLE.keys():
            raise UsageError(f"there is no option '{name}'")
        self.given = {n: TABLE[n].checked(value) for n, value in given.items() if value is not None}
        asked = {**PRESETS[self.given.get("preset", "classic")], **self.given}
        for name, option in TABLE.items():
            setattr(self, name, asked.get(name, option.default))
        self.learns = self.algorithm == "cdcl"
        self.propagates = self.algorithm != "backtracking"
        self.watches = self.propagates and self.propagation == "watched"
        self._refuse_the_meaningless(asked)

    def _refuse_the_meaningless(self, asked: Mapping[str, Any]) -> None:
        for name, value in asked.items():
            switched_on = value != "none" and value is not False
            if value == "vsids" or (TABLE[name].needs_cdcl and switched_on):
                preset = "" if name in self.given else f" (from --preset {self.preset})"
                self.need_cdcl(spell(name, value) + preset)
        if "pending" in self.given and self.propagation == "scan":
            raise UsageError("--pending has no meaning with --propagation scan: no literal waits")
        if self.pure and self.all_models:
            raise UsageError("--pure cannot go with --all: a pure literal passes over models")

    def need_cdcl(self, what: str) -> None:
        if not self.learns:
            raise UsageError(
                f"{what} needs CDCL: it works on learned clauses, and {self.algorithm} learns none"
            )

    def replace(self, **changes: Any) -> "Options":
        """These options with some changed. None takes one back to the preset's value."""
        return Options(**{**self.given, **changes})

    def under(self, algorithm: str) -> "Options":
        """These options with another algorithm, less those that have no meaning for it."""
        if algorithm == "cdcl":
            return self.replace(algorithm=algorithm)
        asked = {**PRESETS[self.preset], **self.given, "algorithm": algorithm, "preset": None}
        if self.propagation == "scan":
            asked["pending"] = None
        kept = {n: v for n, v in asked.items() if not TABLE[n].needs_cdcl and v != "vsids"}
        return Options(**kept)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Options) and all(
            getattr(self, name) == getattr(other, name) for name in TABLE
        )

    def __repr__(self) -> str:
        return f"Options({', '.join(f'{name}={value!r}' for name, value in self.given.items())})"

    def __str__(self) -> str:
        """The flags that ask for these options."""
        return " ".join(
            spell(name, value)
            for name, value in self.given.items()
            if value != () and (value is not False or name in PRESETS[self.preset])
        )


def spell(name: str, value: Any) -> str:
    flag = TABLE[name].flag
    if isinstance(value, bool):
        return flag if value else f"--no-{flag[2:]}"
    return f"{flag}={','.join(map(str, value))}" if isinstance(value, tuple) else f"{flag} {value}"
