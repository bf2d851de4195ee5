"""The help screen lists every key, and explains every colour, glyph and superscript."""

from collections.abc import Mapping, Sequence

from sattui.explain.markup import BLANK, Line, heading, key, left, width
from sattui.explain.panes.legend import legend_lines
from sattui.tui.open_run import OpenRun
from sattui.tui.rendering.viewport import Place
from sattui.tui.widgets.base_screen import BaseScreen, Keys
from sattui.tui.widgets.pane import Pane
from sattui.tui.widgets.single_pane_screen import SinglePaneScreen

IN_PANES = [
    (key("Tab"), "Put the cursor in the next pane; a click does too"),
    (key("↑↓"), "Move it; so do PgUp, PgDn, Home or <, End or >, and the mouse wheel"),
    (key(", ."), "In the trail: the literal before, or after"),
    (key("Shift+drag"), "Select text with the mouse. On a Mac, hold Option or Fn instead"),
    (key("Ctrl+Z"), "Suspend; Ctrl+C quits"),
]


class HelpScreen(SinglePaneScreen):
    """The help. `groups` gives the rows under each title, as pairs of a key and its help."""

    def __init__(self, open_run: OpenRun, groups: Mapping[str, Sequence[tuple[str, str]]]) -> None:
        painter = open_run.painter
        keys = []
        for title, rows in {**groups, "In the panes": IN_PANES}.items():
            labels = [painter.spelled(label) for label, _ in rows]
            cells = max(7, *map(width, labels)) + 2
            keys.append(heading(title))
            for label, (_, about) in zip(labels, rows, strict=True):
                keys.append(Line(about, left(label, cells)))
            keys.append(BLANK)
        self._legend_starts = len(keys)
        lines = [*keys, *legend_lines(open_run.notation)]
        super().__init__(Pane(painter, title="Help: keys, then the legend", write=lambda: lines))

    def keys(self) -> Keys:
        return [("↑↓", "scroll"), ("Space", "next page"), ("l", "legend"), ("q", "close")]

    def act(self, name: str) -> BaseScreen | None:
        if name == "l":
            self.pane.go(Place(self._legend_starts, 0))
        elif name == "space":
            self.pane.press("pagedown")
        return super().act("q" if name == "?" else name)
