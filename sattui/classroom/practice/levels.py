"""The levels of practice. A level says which algorithm runs, and which skills are asked."""

from typing import NamedTuple

from sattui.classroom.practice.question import (
    FIRST_UIP,
    FORCED,
    GOING_BACK,
    LEARNING,
    NEXT_STEP,
    RESOLUTION,
    WATCHES,
)
from sattui.solver.options import Options
from sattui.support.errors import UsageError

# If the user gives one of these options, the way to propagate is theirs to choose.
ABOUT_PROPAGATION = ("propagation", "pending", "watch_rule", "preset")


class Level(NamedTuple):
    """One level of practice."""

    name: str  # This is the value of --level.
    title: str
    about: str
    skills: tuple[str, ...]

    def options(self, given: Options) -> Options:
        """Complete the user's options for this level. Raise UsageError if they do not fit it."""
        try:
            return self._completed(given)
        except UsageError as error:
            raise UsageError(f"--level {self.name}: {error}") from error

    def fits(self, given: Options) -> bool:
        try:
            self._completed(given)
        except UsageError:
            return False
        return True

    def _completed(self, options: Options) -> Options:
        if self is DPLL and "algorithm" not in options.given:
            options = options.replace(algorithm="dpll")
        if self is DPLL and options.learns:
            raise UsageError("this level learns no clauses, but --algorithm cdcl does")
        if self is CDCL and not options.learns:
            raise UsageError(f"this level learns clauses, but {options.algorithm} does not")
        if self is WATCHED and not options.watches:
            raise UsageError("this level needs watched literals, but these options use none")
        chose_propagation = any(name in options.given for name in ABOUT_PROPAGATION)
        if self is not WATCHED and options.propagates and not chose_propagation:
            # The panes then mark no watches, of which the student has not heard yet.
            options = options.replace(propagation="scan")
        return options


DPLL = Level(
    "dpll",
    "DPLL",
    "Decide, propagate, find the conflict, and backtrack.",
    (NEXT_STEP, FORCED, GOING_BACK),
)
CDCL = Level(
    "cdcl",
    "CDCL",
    "Also find the first UIP, learn a clause, and jump back.",
    (NEXT_STEP, FORCED, FIRST_UIP, LEARNING, RESOLUTION, GOING_BACK),
)
WATCHED = Level(
    "watches",
    "Watches",
    "Move each false watch, and find what is forced. The solver does the rest.",
    (WATCHES, FORCED),
)
LEVELS = {level.name: level for level in (DPLL, CDCL, WATCHED)}
