"""This module holds what the panes of the main screen share."""

from collections.abc import Callable
from typing import Any

from sattui.explain.markup import Line, faint
from sattui.explain.pictures.picture import Selection
from sattui.tui.open_run import OpenRun
from sattui.tui.rendering.viewport import LazyLines, LineT
from sattui.tui.widgets.pane import Pane

MOST_CACHED_LINES = 300


class RunPane(Pane):
    """A pane that shows a part of the open run."""

    def __init__(self, open_run: OpenRun, id: str | None) -> None:
        super().__init__(open_run.painter, id)
        self.open_run = open_run
        self._cached: dict[int, Any] = {}
        self._cached_for: object = None

    def growing(self, count: int, write: Callable[[int], LineT]) -> LazyLines[LineT]:
        """Return `count` lines of which only the last can change. The others are cached."""
        open_run, timeline = self.open_run, self.open_run.timeline
        inputs = timeline.event_log, open_run.notation, set(timeline.breakpoints), self.cells
        # The cache is emptied when something that the lines depend on has changed.
        if inputs != self._cached_for or len(self._cached) > MOST_CACHED_LINES:
            self._cached = {}
            self._cached_for = inputs

        def line(number: int) -> Any:
            if number == count - 1:
                return write(number)
            if number not in self._cached:
                self._cached[number] = write(number)
            return self._cached[number]

        return LazyLines(count, line)

    def selection(self) -> Selection:
        self.fresh_view()
        return self.selection_at(self.cursor.line) if self.cursor else Selection()

    def selection_at(self, line: int) -> Selection:
        """Return what the cursor points to when it is on `line`."""
        return Selection()


def hint(text: str) -> list[Line]:
    """Return the faint line that a pane shows when it has nothing to list."""
    return [Line(faint(text))]
