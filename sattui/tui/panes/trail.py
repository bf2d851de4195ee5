"""The trail pane shows the history of the trail."""

import sys
from collections.abc import Sequence

from sattui.explain.markup import Line, mark, width
from sattui.explain.panes.clauses import BREAKPOINT, stops_at
from sattui.explain.panes.trails import line_at, line_count, line_text
from sattui.explain.pictures.picture import Selection
from sattui.solver.events import Conflict
from sattui.tui.panes.base import RunPane, hint
from sattui.tui.rendering.viewport import Place
from sattui.tui.rendering.wrapping import GLUE, Row

FAIL = mark("conflict", "FAIL")
LAST_WORD = sys.maxsize  # An index past the end of a row chooses the row's last word.


class TrailPane(RunPane):
    """The trails of the run so far, one on each line. The cursor is on a literal, not a line."""

    title = "Trail"
    selectable = True
    keys = (("↑↓", "row"), (", .", "literal"), ("Enter", "go"), ("y", "why"), ("b", "break"))
    _word = LAST_WORD  # This is the index of the chosen word in the cursor's line.

    def contents(self) -> Sequence[Line]:
        timeline = self.open_run.timeline
        if not timeline.position:
            return hint("The literals that the solver makes true will stand here, in order.")
        return self.growing(line_count(timeline.event_log, timeline.position), self._line)

    def rows_wanted(self, cells: int) -> int:
        """Return how many rows the longest trail of this formula would like."""
        return 3

    def _line(self, number: int) -> Line:
        timeline = self.open_run.timeline
        trail, after = line_at(timeline.event_log, timeline.position, number, timeline.moment.trail)
        text = line_text(self.open_run.notation, trail, after)
        if timeline.breakpoints:
            words = text.split(" ")
            for place, entry in enumerate(trail):
                if stops_at(entry.lit, timeline.breakpoints):
                    words[place] += BREAKPOINT
            text = " ".join(words)
        return Line(text.replace(FAIL + " ", FAIL + GLUE), hang="  ")

    def target(self) -> tuple[Place, Place]:
        return self.view.end, self.view.end

    def _chosen_word(self, row: Row) -> int:
        """Return the index of the word under the cursor, kept within the words of `row`."""
        return max(row.first, min(self._word, row.first + len(row.words) - 1))

    def _row(self, place: Place, row: Row) -> str:
        if place == self.cursor and row.words and self.open_run.timeline.position:
            words = list(row.words)
            chosen = self._chosen_word(row) - row.first
            words[chosen] = mark("cursor", words[chosen])
            row = Row(row.head, words, row.first)
        return " " + row.text + " " * (self.view.cells + 1 - row.cells)

    def _stepped(self, cursor: Place, rows: int) -> Place:
        return self.view.moved(cursor, rows)

    def _note_whether_following(self) -> None:
        super()._note_whether_following()
        if self.cursor and self.cursor != self.view.end:
            self.following = False

    def press(self, name: str) -> bool:
        view = self.fresh_view()
        if name not in (",", ".") or not self.cursor:
            return super().press(name)
        row = view.rows(self.cursor.line)[self.cursor.row]
        direction = 1 if name == "." else -1
        self._word = self._chosen_word(row) + direction
        if row.first <= self._word < row.first + len(row.words):
            return True
        # The cursor has passed the end of its row, so it goes to the next row if there is one.
        place = view.moved(self.cursor, direction)
        if place != self.cursor:
            self._word = 0 if direction > 0 else LAST_WORD
            self.go(place)
        return True

    def point_at(self, x: int, y: int) -> bool:
        if not (super().point_at(x, y) and self.cursor):
            return False
        row = self.view.rows(self.cursor.line)[self.cursor.row]
        self._word = row.first
        word_end = 2 + width(row.head)  # The border and its padding take two cells.
        for word in row.words:
            word_end += width(word) + 1
            if word_end <= x:
                self._word += 1
        return True

    def selection_at(self, line: int) -> Selection:
        event_log, position = self.open_run.timeline.event_log, self.open_run.timeline.position
        if not (position and self.cursor):
            return Selection()
        trail, after = line_at(event_log, position, line)
        word = self._chosen_word(self.view.rows(line)[self.cursor.row])
        if word < len(trail):
            return Selection(trail[word].at + 1, lit=trail[word].lit)
        # The cursor is past the literals, on the words that say how this trail ended.
        ended = line < event_log.count("line", position)
        stop = event_log.index("line", line) if ended else position
        failed = any(isinstance(event, Conflict) for event in after)
        return Selection(stop, conflict=event_log.latest("conflict", stop) if failed else None)
