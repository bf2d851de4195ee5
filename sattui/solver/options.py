"""The options of one run: the values that were given, completed by a preset and the defaults."""

from collections.abc import Collection
from typing import Any

from sattui.formula.assumptions import read_assumptions
from sattui.formula.cnf import Formula
from sattui.solver.heuristics import heuristic_class
from sattui.solver.option_table import PRESETS, TABLE
from sattui.solver.option_types import OptionValues
from sattui.support.errors import UsageError


class Options(OptionValues):
    """The rules of a run, as in `Options(preset="minisat", restarts="none")`.

    The keywords are the names in the option table. A wrong value raises UsageError, and so does
    a combination that has no meaning.

    An option can also be assigned, as in `options.algorithm = "dpll"`. The value is checked at
    once. The combination is checked when a run starts, so the order of assignments is free.
    """

    def __init__(self, **given: Any) -> None:
        unknown = sorted(given.keys() - TABLE.keys())
        if unknown:
            raise UsageError(f"there is no option '{unknown[0]}'")
        self._set_given(given)
        self._check_combination()

    def __setattr__(self, name: str, value: Any) -> None:
        if name not in TABLE:
            super().__setattr__(name, value)
        elif value is None and name in PRESETS[self.preset]:
            # The preset would set the option again, so its other values are given one by one.
            self._set_given({**self._asked_for(), "preset": None, name: None})
        else:
            self._set_given({**self.given, name: value})

    def _set_given(self, given: dict[str, Any]) -> None:
        """Work out every attribute from `given`, where None stands for "not given"."""
        self.given = {
            name: TABLE[name].checked(value) for name, value in given.items() if value is not None
        }
        asked_for = self._asked_for()
        for name, option in TABLE.items():
            super().__setattr__(name, asked_for.get(name, option.default))
        self.learns = self.algorithm == "cdcl"
        self.propagates = self.algorithm != "backtracking"
        self.watches = self.propagates and self.propagation == "watched"
        self.uses_lists = self.propagates and self.propagation != "scan"
        self.stops_when_satisfied = self.stop == "satisfied" and not self.all_models
        self.heuristic_class = heuristic_class(self.heuristic)
        self.makes_random_decisions = (
            self.heuristic_class.uses_conflicts and self.random_frequency > 0
        )

    def _asked_for(self) -> dict[str, Any]:
        """Return the values of the preset, with the given values in their place."""
        preset = PRESETS[self.given.get("preset", "classic")]
        return {**preset, **self.given}

    def _check_combination(self) -> None:
        for name, value in self._asked_for().items():
            if _needs_cdcl(name, value) and not _switches_off(value):
                flag = TABLE[name].spell(value)
                if name not in self.given:
                    flag += f" (from --preset {self.preset})"
                self.need_cdcl(flag)
        if "pending" in self.given and self.propagation == "scan":
            raise UsageError("--pending has no meaning with --propagation scan: no literal waits")
        if self.pure and self.all_models:
            raise UsageError("--pure cannot go with --all: a pure literal passes over models")

    def need_cdcl(self, what: str) -> None:
        """Raise UsageError unless the algorithm is CDCL. `what` is the thing that needs it."""
        if not self.learns:
            raise UsageError(
                f"{what} needs CDCL: it works on learned clauses, and {self.algorithm} learns none"
            )

    def warnings(self, except_for: Collection[str] = ()) -> list[str]:
        """Return a warning for each given option whose technique is off."""
        warnings = []
        for name, value in self.given.items():
            option = TABLE[name]
            if name in except_for or _switches_off(value):
                continue
            if option.needs and option.is_idle(self):
                warnings.append(f"{option.flag} has no effect here: it needs {option.needs.words}")
        if not isinstance(self.heuristic, str) and self.heuristic.function is None:
            warnings.append(
                f"a saved run has the decisions of {self.heuristic.name}, but not its code: "
                "beyond them, the lowest variable is decided"
            )
        return warnings

    def replace(self, **changes: Any) -> "Options":
        """Return a copy with some options changed. None takes one back to the preset's value."""
        return Options(**{**self.given, **changes})

    def under(self, algorithm: str) -> "Options":
        """Return a copy with another algorithm, without the options that it cannot use."""
        if algorithm == "cdcl":
            return self.replace(algorithm=algorithm)
        wanted = {**self._asked_for(), "algorithm": algorithm, "preset": None}
        if self.propagation == "scan":
            wanted["pending"] = None
        usable = {name: value for name, value in wanted.items() if not _needs_cdcl(name, value)}
        return Options(**usable)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Options) and all(
            getattr(self, name) == getattr(other, name) for name in TABLE
        )

    def __repr__(self) -> str:
        keywords = [f"{name}={value!r}" for name, value in self.given.items()]
        return f"Options({', '.join(keywords)})"

    def __str__(self) -> str:
        """Return the flags that ask for these options."""
        flags = []
        for name, value in self.given.items():
            is_off_anyway = value is False and name not in PRESETS[self.preset]
            if value != () and not is_off_anyway:
                flags.append(TABLE[name].spell(value))
        return " ".join(flags)


def read_literals(formula: Formula, name: str, text: str) -> list[int]:
    """Read the typed value of the option `name`, which is a list of the formula's literals."""
    return read_assumptions(formula, text) if name == "assume" else formula.literals(text)


def _needs_cdcl(name: str, value: Any) -> bool:
    if name == "heuristic":
        return heuristic_class(value).uses_conflicts
    return TABLE[name].needs_cdcl


def _switches_off(value: Any) -> bool:
    return value is False or value == "none"
