"""The clauses pane lists the clauses, coloured by the trail, with their watches."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache
from math import ceil

from sattui.explain.markup import Line, faint, mark, width
from sattui.explain.notation import Notation
from sattui.explain.panes.clauses import ClauseView, clause_line, current_clause, listed
from sattui.explain.pictures.picture import Selection
from sattui.tui.panes.base import RunPane, hint
from sattui.tui.rendering.viewport import LazyLines, Place

NARROWEST_COLUMN = 33  # Learned clauses can be longer than the file's, so they need some room.
HEAD_CELLS = 14  # The number and the marks before a clause take this many cells.
SAMPLE_SIZE = 20  # The column width is estimated from this many clauses.


class ClausesPane(RunPane):
    """The list of clauses. It follows the clause that the latest event names."""

    title = "Clauses"
    selectable = True
    keys = (("↑↓", "choose"), ("y", "why"), ("b", "break"), ("f", "filter"), ("j", "jump"))
    _numbers: Sequence[int] = ()

    def contents(self) -> Sequence[Line]:
        open_run = self.open_run
        moment, view = open_run.moment, open_run.clause_view
        core = set(open_run.core)
        numbers = listed(moment, view, open_run.core)
        self._numbers = numbers

        def line(place: int) -> Line:
            number = numbers[place]
            points = open_run.timeline.breakpoints
            return clause_line(moment, open_run.notation, number, view, points, number in core)

        if not numbers:
            return hint("No clause is left." if view.only == "all" else "None at this moment.")
        return LazyLines(len(numbers), line)

    def rows_wanted(self, cells: int) -> int:
        """Return how many rows the formula's clauses would like."""
        columns = max(1, cells // _column_cells(self.open_run.notation))
        return ceil((len(self.open_run.timeline.formula.clauses) + 2) / columns)

    def columns(self, lines: int, rows: int) -> int:
        that_fit = self.cells // _column_cells(self.open_run.notation)
        needed = ceil(lines / rows)
        return max(1, min(that_fit, needed))

    def target(self) -> tuple[Place, Place] | None:
        number = current_clause(self.open_run.moment)
        if number is None and not self.open_run.timeline.position:
            return Place(0, 0), Place(0, 0)
        place = self._place_of(number)
        return None if place is None else (Place(place, 0), self.view.end_of(place))

    def _place_of(self, number: int | None) -> int | None:
        """Return the line that shows this clause, or None if the clause is not listed."""
        place = bisect_left(self._numbers, number or 0)
        if place < len(self._numbers) and self._numbers[place] == number:
            return place
        return None

    def footer(self) -> str:
        view, notation = self.open_run.clause_view, self.open_run.notation
        words = []
        if view.only == "variable":
            words.append(f"with {notation.lit(view.variable)}")
        elif view.only != "all":
            words.append(view.only)
        if view.simplified:
            words.append("simplified")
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
    """Return a column width in which three clauses out of four fit on one row."""
    clauses = notation.formula.clauses
    if not clauses:
        return NARROWEST_COLUMN
    extra_per_literal = 5 if notation.truth_marks else 1
    sample = clauses[:: len(clauses) // SAMPLE_SIZE + 1]
    widths = sorted(width(notation.lits(lits)) + extra_per_literal * len(lits) for lits in sample)
    return max(NARROWEST_COLUMN, HEAD_CELLS + widths[len(widths) * 3 // 4])
