"""Many screens are a single pane that covers everything but the status line."""

from collections.abc import Sequence

from textual.app import ComposeResult

from sattui.explain.markup import Line
from sattui.tui.rendering.painter import Painter
from sattui.tui.widgets.base_screen import KEY_LABELS, Action, BaseScreen, Keys
from sattui.tui.widgets.pane import Pane


class SinglePaneScreen(BaseScreen):
    """A screen with one pane and a key bar."""

    DEFAULT_CLASSES = "over"

    def __init__(self, pane: Pane) -> None:
        super().__init__(pane.painter)
        self.pane = pane
        self.panes = [pane]
        self._offers: dict[str, tuple[str, Action]] = {}
        pane.add_class("overlay")
        self.activate(pane)

    def compose(self) -> ComposeResult:
        yield from (self.pane, self.key_bar)

    def offer(self, name: str, label: str, action: Action) -> None:
        """Make the key `name` run `action`, and show it in the key bar with `label`."""
        self._offers[name] = label, action

    def rewrite(self) -> None:
        self.pane.invalidate()
        self.redraw_soon()

    def keys(self) -> Keys:
        labels = {name: label for name, (label, _) in self._offers.items()}
        labels.setdefault("q", "close")
        offered = [(KEY_LABELS.get(name, name), label) for name, label in labels.items()]
        return [*self.pane.keys, *offered]

    def act(self, name: str) -> BaseScreen | None:
        if name in self._offers:
            _, action = self._offers[name]
            return action()
        return super().act(name)


def text_screen(painter: Painter, title: str, lines: Sequence[Line]) -> SinglePaneScreen:
    """Return a screen that shows `lines`, and is only as tall as they need."""
    screen = SinglePaneScreen(Pane(painter, title=title, write=lambda: lines))
    screen.add_class("short")
    return screen
