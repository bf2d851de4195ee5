"""A menu is a short list to choose from, below a few lines that say what it is for."""

from collections.abc import Callable, Sequence

from sattui.explain.markup import Line
from sattui.tui.rendering.painter import Painter
from sattui.tui.widgets.pane import Pane


class MenuPane(Pane):
    """One click on a row chooses it, as Enter does."""

    selectable = True
    click_key = "enter"

    def __init__(
        self,
        painter: Painter,
        title: str,
        intro: Callable[[], list[Line]],
        rows: Callable[[], Sequence[Line]],
    ) -> None:
        super().__init__(painter, "menu", title, rows)
        self._intro = intro

    def pinned(self) -> list[Line]:
        return self._intro()
