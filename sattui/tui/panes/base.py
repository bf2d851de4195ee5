"""What the panes of the main screen share."""

from collections.abc import Callable
from typing import NamedTuple

from sattui.explain.markup import Line, faint
from sattui.tui.open_run import OpenRun
from sattui.tui.rendering.viewport import Lazy
from sattui.tui.widgets.pane import Pane

MOST_SETTLED = 300


class Selection(NamedTuple):
    """What is under a pane's cursor."""

    position: int | None = None  # where choosing it goes
    lit: int | None = None
    clause: int | None = None
    conflict: int | None = None  # the index of its event


class RunPane(Pane):
    def __init__(self, open_run: OpenRun, id: str | None) -> None:
        super().__init__(open_run.painter, id)
        self.open_run = open_run
        self._settled: dict[int, Line] = {}
        self._settled_for: object = None

    def growing(self, count: int, write: Callable[[int], Line]) -> Lazy:
        """Lines of which only the last can change, so that the others are written once."""
        open_run, timeline = self.open_run, self.open_run.timeline
        looks = timeline.event_log, open_run.notation, set(timeline.breakpoints)
        if looks != self._settled_for or len(self._settled) > MOST_SETTLED:
            self._settled, self._settled_for = {}, looks

        def line(number: int) -> Line:
            if number == count - 1:
                return write(number)
            if number not in self._settled:
                self._settled[number] = write(number)
            return self._settled[number]

        return Lazy(count, line)

    def selection(self) -> Selection:
        self.fresh_view()
        return self.selection_at(self.cursor.line) if self.cursor else Selection()

    def selection_at(self, line: int) -> Selection:
        return Selection()


def hint(text: str) -> list[Line]:
    return [Line(faint(text))]
