"""The trail pane shows the current trail, below the trails that came before it."""

from bisect import bisect_left
from collections.abc import Sequence
from operator import attrgetter

from sattui.explain.markup import Line, faint, key, mark, width
from sattui.explain.notation import Notation
from sattui.explain.panes.clauses import BREAKPOINT, stops_at
from sattui.explain.panes.drawing import Drawing, Spot
from sattui.explain.panes.this_step import current_clause, current_literal
from sattui.explain.panes.trail_captions import about_earlier_trails, how_to_read, reason_in_words
from sattui.explain.panes.trail_drawing import (
    BAND_ROWS,
    ShownTrail,
    bands_wanted,
    draw_current,
    draw_earlier,
)
from sattui.explain.panes.trails import ending_text, line_at, line_count
from sattui.explain.pictures.picture import Selection
from sattui.solver.assignment import Assignment
from sattui.solver.event_effects import named_clause
from sattui.solver.events import Conflict, Event
from sattui.tui.panes.base import hint
from sattui.tui.panes.item_pane import LAST_ITEM, ItemPane
from sattui.tui.rendering.viewport import LazyLines, Place
from sattui.tui.rendering.wrapping import GLUE


class TrailPane(ItemPane):
    """Each line is a trail. Before the first event, the pane shows the file's comment."""

    title = "Trail"
    keys = (("↑↓", "row"), (", .", "literal"), ("Enter", "go to it"), ("y", "why"), ("b", "break"))
    unfold_key: str | None = None  # A screen sets this if it hands that key to this pane.
    _unfolded: tuple[int, int] | None = None  # The cursor has opened this line around this item.

    def rows_wanted(self, cells: int) -> int:
        """Return how many rows the longest trail of this formula would like."""
        return BAND_ROWS * bands_wanted(self.open_run.notation, cells)

    @property
    def has_history(self) -> bool:
        return self.open_run.timeline.position > 0 and self._line_count() > 1

    # The lines

    def contents(self) -> Sequence[Line | Drawing]:
        timeline = self.open_run.timeline
        if not timeline.position:
            return self._opening()
        lines: Sequence[Line | Drawing] = self.growing(self._line_count(), self._line)

        def line(number: int) -> Line | Drawing:
            if self._unfolded and self._unfolded[0] == number:
                return self._line(number, anchor=self._unfolded[1])
            return lines[number]

        return LazyLines(len(lines), line)

    def _opening(self) -> list[Line]:
        comment = self.open_run.timeline.formula.comment.splitlines()
        # In practice mode the comment is hidden, because it may give an answer away.
        if self.open_run.clause_view.discreet:
            comment = []
        lines = [Line(self.open_run.notation.text(line)) for line in comment]
        return lines + hint("The literals that the solver makes true will stand here, in order.")

    def _line_count(self) -> int:
        timeline = self.open_run.timeline
        return line_count(timeline.event_log, timeline.position)

    def _trail_of(self, line: int) -> tuple[list[Assignment], list[Event]]:
        """Return the literals of a line, and the events that are shown after them."""
        timeline, notation = self.open_run.timeline, self.open_run.notation
        trail, after = line_at(timeline.event_log, timeline.position, line, timeline.moment.trail)
        return trail, [event for event in after if ending_text(notation, event)]

    def _line(self, number: int, anchor: int | None = None) -> Line | Drawing:
        notation = self.open_run.notation
        trail, endings = self._trail_of(number)
        is_current = number == self._line_count() - 1
        # With few colours, the cursor and the latest step look the same, so only one is shown.
        now = self._item_of_this_step(trail, endings) if is_current and not self.active else None
        shown = ShownTrail(trail, endings, self.open_run.timeline.breakpoints, anchor, now)
        if not notation.textbook:
            return _as_sat_it_writes(notation, shown)
        if not is_current:
            return draw_earlier(notation, shown, self.cells)
        bands = max((self.inner_height - 1) // BAND_ROWS, 1)  # One row is left for the history.
        return draw_current(notation, shown, self.cells, bands)

    def _item_of_this_step(self, trail: list[Assignment], endings: list[Event]) -> int | None:
        moment = self.open_run.moment
        if lit := current_literal(moment):
            return bisect_left(trail, moment.assigned[abs(lit)].at, key=attrgetter("at"))
        clauses = [named_clause(event) for event in endings]
        clause = current_clause(moment)
        if clause is None or clause not in clauses:
            return None
        return len(trail) + clauses.index(clause)

    # The border

    def header(self) -> str:
        if not self.open_run.timeline.position:
            return ""
        hidden = self.view.top.line
        in_view = min(self.view.bottom.line + 1, len(self.view.lines) - 1) - hidden
        return about_earlier_trails(in_view if self.open_run.notation.textbook else 0, hidden)

    def footer(self) -> str:
        if not self._folds():
            return ""
        if self.unfold_key:
            return f"{faint('press')} {key(self.unfold_key)} {faint('to see folded literals')}"
        return faint("a click opens a fold")

    def _folds(self) -> list[Spot]:
        """Return the folds of the current trail."""
        last = self.view.line(len(self.view.lines) - 1)
        return [spot for spot in last.spots if spot.is_folded] if isinstance(last, Drawing) else []

    def legend(self, cells: int) -> str:
        if not (self.open_run.timeline.position and self.open_run.notation.textbook):
            return ""
        # An earlier trail has no row of reasons, so the border gives the chosen one.
        notation, entry = self.open_run.notation, self._chosen_in_history()
        wordings = [reason_in_words(notation, entry)] if entry else how_to_read(notation)
        return next((wording for wording in wordings if width(wording) <= cells), "")

    def _chosen_in_history(self) -> Assignment | None:
        spot = self.chosen_spot()
        if not (spot and self.cursor) or self.cursor.line >= self._line_count() - 1:
            return None
        trail, _ = self._trail_of(self.cursor.line)
        return trail[spot.item] if spot.item < len(trail) else None

    # The cursor

    def target(self) -> tuple[Place, Place]:
        if not self.open_run.timeline.position:
            return Place(0, 0), Place(0, 0)
        end = self.view.end
        spots = self.spots_in(end)
        first_row = spots[-1].area.y if spots else end.row
        return Place(end.line, first_row), end

    def set_active(self, active: bool) -> None:
        self.active = active
        self._fold_again()
        super().set_active(active)

    def _fold_again(self) -> None:
        """Close the folds that the cursor has opened, and prefer the last item of a row."""
        self._item = LAST_ITEM
        self._unfolded = None
        self.invalidate()

    def with_cursor(self, text: str, row: int, spot: Spot) -> str:
        # In a band, the literal is in the middle row.
        is_on_the_literal = row == spot.area.height // 2
        if not (is_on_the_literal and self.open_run.timeline.position):
            return text
        return super().with_cursor(text, row, spot)

    def _stepped(self, cursor: Place, rows: int) -> Place:
        spot = self.chosen_spot()
        if spot and abs(rows) == 1:  # The rows of a band are one step.
            edge = spot.area.y if rows < 0 else spot.area.y + spot.area.height - 1
            cursor = Place(cursor.line, edge)
        return self.view.moved(cursor, rows)

    def _note_whether_following(self) -> None:
        super()._note_whether_following()
        if self.cursor and (self.cursor < self.target()[0] or self._unfolded):
            self.following = False

    def press(self, name: str) -> bool:
        self.fresh_view()
        if name in (",", ".") and self.cursor:
            self._move_sideways(self.cursor, 1 if name == "." else -1)
            return True
        if name == self.unfold_key:
            self._open_next_fold()
            return True
        if name in ("end", ">"):
            self._fold_again()
        is_used = super().press(name)
        if is_used:
            self._open_chosen_fold()
        return is_used

    def point_at(self, x: int, y: int) -> bool:
        is_on_an_item = super().point_at(x, y)
        self._open_chosen_fold()
        return is_on_an_item

    def _move_sideways(self, cursor: Place, direction: int) -> None:
        """Move to the next item or to the one before, which may be in another row."""
        spots, chosen = self.spots_in(cursor), self.chosen_spot()
        place = cursor
        if chosen and 0 <= spots.index(chosen) + direction < len(spots):
            spot = spots[spots.index(chosen) + direction]
        else:
            place = self._stepped(cursor, direction)
            following = self.spots_in(place)
            if not following:
                self.go(place)
                return
            if place.line == cursor.line and following == spots:
                return  # The cursor is on the very first item, or on the very last.
            spot = following[0 if direction > 0 else -1]
        if not spot.is_folded:
            self.choose_spot(place.line, spot)
        elif chosen and place.line == cursor.line:
            self._unfold(place.line, chosen.item + direction)
        else:
            self._unfold(place.line, 0 if direction > 0 else spot.item)

    def _open_next_fold(self) -> None:
        """Open the nearest fold to the left of the cursor. After the first, start from the end."""
        if not (folds := self._folds()):
            return
        line = len(self.view.lines) - 1
        is_open = self._unfolded is not None and self._unfolded[0] == line
        earlier = [fold for fold in folds if not is_open or fold.item < self._item]
        if earlier:
            self._unfold(line, earlier[-1].item)
        else:
            self._unfold(line, len(self._trail_of(line)[0]) - 1)
            self._unfolded = None

    def _open_chosen_fold(self) -> None:
        spot = self.chosen_spot()
        if self.cursor and spot and spot.is_folded:
            self._unfold(self.cursor.line, spot.item)

    def _unfold(self, line: int, item: int) -> None:
        """Fold a line in another way, so that it shows `item`. Put the cursor there."""
        self._unfolded = (line, item)
        self.following = False
        self.invalidate()
        drawing = self.fresh_view().line(line)
        assert isinstance(drawing, Drawing)
        self.choose_spot(line, next(spot for spot in drawing.spots if spot.item == item))

    def selection_at(self, line: int) -> Selection:
        event_log, position = self.open_run.timeline.event_log, self.open_run.timeline.position
        spot = self.chosen_spot()
        if not (position and spot):
            return Selection()
        trail, endings = self._trail_of(line)
        if spot.item < len(trail):
            return Selection(trail[spot.item].at + 1, lit=trail[spot.item].lit)
        # The cursor is past the literals, on the words that say how this trail ended.
        ended = line < event_log.count("line", position)
        stop = event_log.index("line", line) if ended else position
        failed = any(isinstance(event, Conflict) for event in endings)
        conflict = event_log.latest("conflict", stop) if failed else None
        if not self.open_run.notation.textbook:  # There an ending has several words.
            return Selection(stop, conflict=conflict)
        clause = named_clause(endings[spot.item - len(trail)])
        return Selection(stop, clause=clause, conflict=conflict)


def _as_sat_it_writes(notation: Notation, trail: ShownTrail) -> Line:
    """Write a trail as one line that wraps, with each reason raised after its literal."""
    words = list(map(notation.assignment, trail.literals))
    if trail.breakpoints:
        for place, entry in enumerate(trail.literals):
            if stops_at(entry.lit, trail.breakpoints):
                words[place] += BREAKPOINT
    for event in trail.endings:
        text = ending_text(notation, event)
        words.append(text.replace(" ", GLUE) if isinstance(event, Conflict) else text)
    if trail.now is not None:
        words[trail.now] = mark("now", words[trail.now])
    count = len(trail.literals)
    ending = ", ".join(words[count:])
    words[count:] = [ending] if ending else []
    return Line(" ".join(words), hang="  ")
