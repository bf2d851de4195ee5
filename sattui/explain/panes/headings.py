"""A comment between a file's clauses heads a section of the clause list."""

import re
from bisect import bisect_right
from functools import lru_cache
from typing import NamedTuple

from sattui.explain.notation import Notation

ADDED_HEADING = "Added by the solver"
# A heading that has one of these words may speak of the run, and not only of the formula.
_ABOUT_THE_RUN = re.compile(
    r"(?i)\b(?:(?:un)?sat(?:isf|\b)|conflict|contradict|learn|uip|unit\b|forc|propagat|decid"
    r"|decision|level|backt|backj|jump|watch|fail|pure|model|solution|answer|core\b|resol)"
)


class Section(NamedTuple):
    """The clauses from `first` to `last` share a heading, which may be empty."""

    first: int
    last: int | None  # The section of the clauses that the solver adds has no end.
    heading: str


def section_of(notation: Notation, discreet: bool, clause: int) -> Section:
    """Return the section of a clause. If `discreet`, its heading gives no answer away."""
    formula = notation.formula
    if clause >= len(formula.clauses):
        return Section(len(formula.clauses), None, ADDED_HEADING)
    bounds = _section_bounds(notation)
    following = bisect_right(bounds, clause)
    first = bounds[following - 1]
    heading = formula.headings.get(first, "")
    if discreet and _ABOUT_THE_RUN.search(heading):
        heading = ""
    return Section(first, bounds[following] - 1, notation.text(heading))


@lru_cache(maxsize=1)
def _section_bounds(notation: Notation) -> list[int]:
    return sorted({0, *notation.formula.headings, len(notation.formula.clauses)})
