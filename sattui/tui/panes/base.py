"""What the panes of the main screen share."""

from typing import NamedTuple

from sattui.explain.styled import Line, faint
from sattui.tui.pane import Pane
from sattui.tui.session import Session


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

    def selection(self) -> Selection:
        self.fresh_view()
        return self.selection_at(self.cursor.line) if self.cursor else Selection()

    def selection_at(self, line: int) -> Selection:
        return Selection()


def hint(text: str) -> list[Line]:
    return [Line(faint(text))]
