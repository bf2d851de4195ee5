"""What the panes of the main screen share."""

from collections.abc import Callable
from typing import NamedTuple

from sattui.explain.markup import Line, faint
from sattui.tui.open_run import Session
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
    def __init__(self, session: Session, id: str | None) -> None:
        super().__init__(session.painter, id)
        self.session = session
        self._settled: dict[int, Line] = {}
        self._settled_for: object = None

    def growing(self, count: int, write: Callable[[int], Line]) -> Lazy:
        """Lines of which only the last can change, so that the others are written once."""
        session, timeline = self.session, self.session.timeline
        looks = timeline.history, session.notation, set(timeline.breakpoints)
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
