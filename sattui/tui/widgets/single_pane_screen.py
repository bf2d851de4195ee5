"""A screen that is one pane, over everything but the status line."""

from collections.abc import Sequence

from textual.app import ComposeResult

from sattui.explain.markup import Line
from sattui.tui.rendering.painter import Painter
from sattui.tui.widgets.base_screen import KEY_LABELS, Action, BaseScreen, Keys
from sattui.tui.widgets.pane import Pane


class SinglePaneScreen(BaseScreen):
    DEFAULT_CLASSES = "over"

    def __init__(self, pane: Pane) -> None:
        super().__init__(pane.painter)
        self.pane, self.panes = pane, [pane]
        self._offers: dict[str, tuple[str, Action]] = {}
        pane.add_class("sheet")
        self.activate(pane)

    def compose(self) -> ComposeResult:
        yield from (self.pane, self.key_bar)

    def offer(self, name: str, label: str, action: Action) -> None:
        self._offers[name] = label, action

    def rewrite(self) -> None:
        self.pane.invalidate()
        self.redraw_soon()

    def keys(self) -> Keys:
        labels = {name: label for name, (label, _) in self._offers.items()}
        labels.setdefault("q", "close")
        return [*self.pane.keys, *((KEY_LABELS.get(n, n), label) for n, label in labels.items())]

    def act(self, name: str) -> BaseScreen | None:
        return self._offers[name][1]() if name in self._offers else super().act(name)


def text_screen(painter: Painter, title: str, lines: Sequence[Line]) -> SinglePaneScreen:
    sheet = SinglePaneScreen(Pane(painter, title=title, write=lambda: lines))
    sheet.add_class("short")
    return sheet
