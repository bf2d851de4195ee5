"""The clauses pane lists the clauses, coloured by the trail, with their watches."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from math import ceil

from sattui.explain.markup import Line, crop, faint, mark, shade, shortened, width
from sattui.explain.panes.clauses import ClauseView, ClauseWriter, listed
from sattui.explain.panes.drawing import Drawing, Spot
from sattui.explain.panes.headings import Section, section_of
from sattui.explain.panes.legend import clause_marks
from sattui.explain.panes.this_step import current_clause
from sattui.explain.pictures.picture import Selection
from sattui.tui.panes.base import hint
from sattui.tui.panes.clause_columns import (
    LEARNED_ROWS,
    Plan,
    block_starts,
    draw_block,
    plan_for,
    rows_for_all,
)
from sattui.tui.panes.item_pane import ItemPane
from sattui.tui.rendering.viewport import LazyLines, Place

PADDING = 2  # The columns may use the cell next to each side of the border.


class ClausesPane(ItemPane):
    """The list of clauses. It follows the clause that the latest event names.

    A line of this pane is a block of clauses, and an item is a place in the list.
    """

    title = "Clauses"
    keys = (("↑↓", "choose"), ("y", "why"), ("b", "break"), ("f", "filter"), ("j", "jump"))
    _numbers: Sequence[int] = ()  # These clauses are listed.
    _starts: Sequence[int] = ()  # Each block starts at one of these places.
    _starts_for: object = None

    def rows_wanted(self, cells: int) -> int:
        """Return how many rows the formula's clauses would like."""
        rows = rows_for_all(self.open_run.notation, cells + PADDING)
        return rows + LEARNED_ROWS if self.open_run.timeline.options.learns else rows

    @property
    def _plan(self) -> Plan:
        return plan_for(self.open_run.notation, self.cells + PADDING, max(self.inner_height, 1))

    def contents(self) -> Sequence[Line | Drawing]:
        open_run = self.open_run
        moment, view, plan = open_run.moment, open_run.clause_view, self._plan
        numbers = self._numbers = listed(moment, view, open_run.core)
        if self._starts_for != (plan, numbers):
            self._starts_for = (plan, numbers)
            self._starts = block_starts(moment.formula, plan, numbers)
        if not numbers:
            return hint("No clause is left." if view.only == "all" else "None at this moment.")
        breakpoints = open_run.timeline.breakpoints
        writer = ClauseWriter(moment, open_run.notation, view, breakpoints, set(open_run.core))
        starts, cells = self._starts, self.cells + PADDING
        columns = plan.columns
        if len(numbers) < moment.clause_count:  # A filter may leave too few clauses to fill them.
            columns = min(columns, ceil(len(numbers) / max(self.inner_height, 1)))

        def block(line: int) -> Drawing:
            start = starts[line]
            stop = starts[line + 1] if line + 1 < len(starts) else len(numbers)
            clauses = [writer.write(number) for number in numbers[start:stop]]
            heading = self._heading_before(start) if plan.has_headings else ""
            return draw_block(heading, clauses, start, cells, columns)

        return LazyLines(len(starts), block)

    # The headings

    def _section_of(self, item: int) -> Section:
        open_run = self.open_run
        return section_of(open_run.notation, open_run.clause_view.discreet, self._numbers[item])

    def _heading_before(self, item: int) -> str:
        section = self._section_of(item)
        starts_its_section = item == 0 or self._numbers[item - 1] < section.first
        return section.heading if starts_its_section else ""

    def header(self) -> str:
        """Give the heading of the clause in focus, if that heading has no row in view."""
        notation = self.open_run.notation
        if not (notation.formula.headings and self._numbers):
            return ""
        first, last, heading = self._section_of(self._item_in_focus())
        if not heading or last is None:
            return ""
        first_place = Place(self._line_of(bisect_left(self._numbers, first)), 0)
        if self._plan.has_headings and first_place >= self.view.top:
            return ""
        label = notation.number(first)
        if last > first:
            label += f"–{notation.number(last)}"
        room = self.cells - len(self.title) - 4
        return shortened(f"{faint(label + ':')} {mark('mode', heading)}", room)

    def _item_in_focus(self) -> int:
        """Return the item under the cursor, or that of the latest step, or the first in view."""
        if spot := self.chosen_spot():
            return spot.item
        item = self._item_of(current_clause(self.open_run.moment))
        if item is not None and self.following:
            return item
        return self.spots_in(self.view.top)[0].item

    # The border

    def legend(self, cells: int) -> str:
        open_run = self.open_run
        has_watches = open_run.timeline.options.watches
        return clause_marks(open_run.notation, has_watches, open_run.clause_view.discreet, cells)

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

    # Finding a clause

    def _item_of(self, number: int | None) -> int | None:
        """Return the place of this clause in the list, or None if the clause is not listed."""
        item = bisect_left(self._numbers, number or 0)
        if item < len(self._numbers) and self._numbers[item] == number:
            return item
        return None

    def _line_of(self, item: int) -> int:
        return bisect_right(self._starts, item) - 1

    def _spot_of(self, item: int) -> Spot:
        line = self._line_of(item)
        block = self.view.line(line)
        assert isinstance(block, Drawing)
        return block.spots[item - self._starts[line]]

    def _rows_of(self, item: int) -> tuple[Place, Place]:
        line, area = self._line_of(item), self._spot_of(item).area
        return Place(line, area.y), Place(line, area.y + area.height - 1)

    def target(self) -> tuple[Place, Place] | None:
        if not self.open_run.timeline.position and self.open_run.moment.step is None:
            return Place(0, 0), Place(0, 0)
        item = self._item_of(current_clause(self.open_run.moment))
        return None if item is None else self._rows_of(item)

    def _scroll_view(self) -> None:
        item = self._item_of(current_clause(self.open_run.moment)) if self.following else None
        if item is None and self.cursor and self._numbers:
            item = min(self._item, len(self._numbers) - 1)
        if item is None:
            super()._scroll_view()
        else:
            self._show(item)

    def _show(self, item: int) -> None:
        """Bring an item into view, and put the cursor on it if there is a cursor."""
        view = self.view
        first, last = self._rows_of(item)
        # A far item is surely out of view, so the blocks at the old place need not be drawn.
        top_item = self._starts[min(view.top.line, len(self._starts) - 1)]
        is_near = top_item <= item < top_item + 2 * self._plan.block_size
        if is_near:
            view.scroll_to(view.top)
        if not (is_near and view.top <= first and last <= view.bottom):
            view.scroll_to(Place(first.line, 0))  # A whole block is easier to read than two halves.
            view.reveal(first, last)
        if self.cursor:
            self.cursor, self._item = first, item

    # The cursor

    def set_active(self, active: bool) -> None:
        super().set_active(active)
        if not (self.cursor and self._numbers):
            return
        item = self._item_of(current_clause(self.open_run.moment))
        if item is None or self._rows_of(item)[0] != self.cursor:
            item = self.spots_in(self.cursor)[0].item
        self._show(item)

    def _note_whether_following(self) -> None:
        super()._note_whether_following()
        if spot := self.chosen_spot():
            self._item = spot.item
            self.following = self._numbers[spot.item] == current_clause(self.open_run.moment)

    def chosen_spot(self) -> Spot | None:
        return super().chosen_spot() if self._numbers else None

    def press(self, name: str) -> bool:
        view = self.fresh_view()
        spot = self.chosen_spot()
        if spot is None:
            return super().press(name)
        area = spot.area
        is_too_tall = area.height > view.height
        if is_too_tall and name in ("up", "down", "pageup", "pagedown"):
            return super().press(name)  # The cursor goes through such a clause row by row.
        last, page = len(self._numbers) - 1, self._plan.block_size
        step = {"up": -1, "down": 1, "pageup": -page, "pagedown": page}.get(name)
        if step:
            self._choose_item(max(0, min(spot.item + step, last)))
        elif name in ("home", "<", "end", ">"):
            self._choose_item(0 if name in ("home", "<") else last)
        else:
            return False
        return True

    def _choose_item(self, item: int) -> None:
        self._show(item)
        self._note_whether_following()

    def choose(self, number: int) -> None:
        """Put the cursor on a clause, and drop a filter that would hide it."""
        self.fresh_view()
        if self._item_of(number) is None:
            self.open_run.clause_view = ClauseView()
            self.invalidate()
            self.fresh_view()
        self.cursor = Place(0, 0)
        self._choose_item(self._item_of(number) or 0)

    def with_cursor(self, text: str, row: int, spot: Spot) -> str:
        if row == 0:
            text = mark("focus", "›") + crop(text, 1, width(text) - 1)
        return shade("selected", text)

    def selection_at(self, line: int) -> Selection:
        spot = self.chosen_spot()
        return Selection(clause=self._numbers[spot.item]) if spot else Selection()
