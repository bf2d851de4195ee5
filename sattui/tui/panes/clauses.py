"""The clauses, coloured by the trail, with their watches."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache
from math import ceil

from sattui.explain.markup import Line, faint, mark, width
from sattui.explain.notation import Notation
from sattui.explain.panes.clauses import ClauseView, clause_line, current_clause, listed
from sattui.tui.panes.base import RunPane, Selection, hint
from sattui.tui.rendering.viewport import Lazy, Place

NARROWEST = 33  # column: learned clauses need some room
HEAD = 14  # cells for the number and the marks before a clause
SAMPLE = 20


class ClausesPane(RunPane):
    title = "Clauses"
    selectable = True
    keys = (("↑↓", "choose"), ("y", "why"), ("b", "break"), ("f", "filter"), ("j", "jump"))
    _numbers: Sequence[int] = ()

    def contents(self) -> Sequence[Line]:
        open_run = self.open_run
        moment, view, core = open_run.moment, open_run.clause_view, set(open_run.core)
        numbers = self._numbers = listed(moment, view, open_run.core)

        def line(place: int) -> Line:
            number, points = numbers[place], open_run.timeline.breakpoints
            return clause_line(moment, open_run.notation, number, view, points, number in core)

        if not numbers:
            return hint("No clause is left." if view.only == "all" else "None at this moment.")
        return Lazy(len(numbers), line)

    def columns(self, lines: int, rows: int) -> int:
        return max(1, min(self.cells // _column_cells(self.open_run.notation), ceil(lines / rows)))

    def target(self) -> tuple[Place, Place] | None:
        number = current_clause(self.open_run.moment)
        if number is None and not self.open_run.timeline.position:
            return Place(0, 0), Place(0, 0)
        place = self._place_of(number)
        return None if place is None else (Place(place, 0), self.view.end_of(place))

    def _place_of(self, number: int | None) -> int | None:
        place = bisect_left(self._numbers, number or 0)
        return place if place < len(self._numbers) and self._numbers[place] == number else None

    def footer(self) -> str:
        view, notation = self.open_run.clause_view, self.open_run.notation
        only = f"with {notation.lit(view.variable)}" if view.only == "variable" else view.only
        words = [only] * (only != "all") + ["simplified"] * view.simplified
        if not words:
            return ""
        count = f"{len(self._numbers):,} of {self.open_run.moment.clause_count:,}"
        return f"{mark('mode', ', '.join(words))} {faint(count)}"

    def choose(self, number: int) -> None:
        """Put the cursor on a clause, and drop a filter that would hide it."""
        open_run = self.open_run
        self.fresh_view()
        if self._place_of(number) is None:
            open_run.clause_view = ClauseView()
            self.invalidate()
            self.fresh_view()
        self.cursor = Place(self._place_of(number) or 0, 0)
        self.go(self.cursor)

    def selection_at(self, line: int) -> Selection:
        return Selection(clause=self._numbers[line]) if self._numbers else Selection()


@lru_cache(maxsize=1)
def _column_cells(notation: Notation) -> int:
    """Enough for three clauses in four."""
    clauses, marks = notation.formula.clauses, 5 if notation.truth_marks else 1
    sample = clauses[:: len(clauses) // SAMPLE + 1]
    widths = sorted(width(notation.lits(lits)) + marks * len(lits) for lits in sample)
    return max(NARROWEST, HEAD + widths[len(widths) * 3 // 4] if widths else 0)
