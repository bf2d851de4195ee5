"""This screen sets the search trees of two runs side by side."""

from collections.abc import Callable
from typing import NamedTuple

from textual import events
from textual.app import ComposeResult
from textual.geometry import Region

from sattui.explain.markup import Line, faint, shortened
from sattui.explain.notation import Notation
from sattui.explain.pictures.picture import Picture
from sattui.explain.pictures.tree.captions import difference, totals
from sattui.explain.pictures.tree.tree_picture import run_picture
from sattui.timeline.event_log import EventLog
from sattui.tui.rendering.painter import Painter
from sattui.tui.widgets.base_screen import BaseScreen, Keys
from sattui.tui.widgets.canvas import Bar
from sattui.tui.widgets.pane_area import PaneArea
from sattui.tui.widgets.picture_view import PictureView

BAR_ROWS = 2
LEAST_ROWS_FOR_CAPTION = 18


class ComparedRun(NamedTuple):
    """One of the runs that are compared. `choose` makes the stepper show this run."""

    name: str  # The name and `about` stand in the table.
    about: str
    title: str  # The title and the caption stand above the run's tree.
    caption: str
    event_log: EventLog
    choose: Callable[[], None]


class _TreeView(PictureView):
    """A frame that leaves the arrow keys to its screen. The tree folds, so it needs no panning."""

    def press(self, name: str) -> bool:
        return False

    def set_active(self, active: bool) -> None:
        super().set_active(active)
        self.invalidate()  # The title marks the active side.


class TwoTreesScreen(BaseScreen):
    """Each side shows one of the `runs`. `choose` is given the number of the run to open."""

    def __init__(
        self,
        painter: Painter,
        notation: Notation,
        runs: list[ComparedRun],
        pair: list[int],
        choose: Callable[[int], None],
    ) -> None:
        super().__init__(painter)
        self._notation = notation
        self._runs = runs
        self._pair = pair  # These are the numbers of the runs on the left and on the right.
        self._choose = choose
        self._conflict: int | None = None  # Both runs stand at this conflict, or else at their end.
        self.panes = [
            _TreeView(painter, lambda cells, rows: self._draw(0, cells, rows), id="left-tree"),
            _TreeView(painter, lambda cells, rows: self._draw(1, cells, rows), id="right-tree"),
        ]
        self._body = PaneArea(*self.panes, id="body")
        self.activate(self.panes[0])

    def compose(self) -> ComposeResult:
        yield from (Bar(self.painter, self._headline, id="headline"), self._body, self.key_bar)

    def on_resize(self, event: events.Resize) -> None:
        room = Region(0, 0, event.size.width, event.size.height - BAR_ROWS)
        self._body.place(dict(zip(self.panes, room.split_vertical(room.width // 2), strict=True)))

    def rewrite(self) -> None:
        for pane in self.panes:
            pane.invalidate()
        self.redraw_soon()

    def _event_logs(self) -> list[EventLog]:
        return [self._runs[number].event_log for number in self._pair]

    def _headline(self, cells: int) -> str:
        if self._conflict is not None:
            return f" Each run up to its conflict {self._conflict:,}, or to its end."
        titles = [self._runs[number].title for number in self._pair]
        return shortened(f" {difference(titles, self._event_logs())}", cells)

    def _position(self, event_log: EventLog) -> int:
        if self._conflict is None or self._conflict > _conflicts(event_log):
            return event_log.length
        return event_log.index("conflict", self._conflict - 1) + 1

    def _draw(self, side: int, cells: int, rows: int) -> Picture:
        run = self._runs[self._pair[side]]
        position = self._position(run.event_log)
        lines = [totals(run.event_log, position)]
        if rows >= LEAST_ROWS_FOR_CAPTION:
            lines.append(faint(run.caption))
        wrapped = [row.text for text in lines for row in self.painter.wrap(Line(text), cells)]
        above = wrapped[: rows // 3]
        tree = run_picture(
            run.event_log,
            range(position, position),
            self._notation,
            cells,
            rows - len(above),
            marks_now=position < run.event_log.length,
        )
        title = f"▶ {run.title}" if self.panes[side].active else run.title
        return Picture(title, [*above, *tree.rows], signs=tree.signs)

    def keys(self) -> Keys:
        keys = [("←→", "side")]
        if len(self._runs) > 2:
            first, second = self._event_logs()
            keys.append(("↑↓", "branch" if first.options == second.options else "algorithm"))
        if self._conflict is None:
            keys += [("Enter", "step through it"), ("c", "first conflict")]
        else:
            keys += [("C", "previous"), ("e", "end"), ("c", "next conflict")]
        return [*keys, ("q", "close")]

    def act(self, name: str) -> BaseScreen | None:
        side = 0 if self.active is self.panes[0] else 1
        if name in ("left", "right"):
            self.activate(self.panes[0 if name == "left" else 1])
        elif name in ("up", "down"):
            self._change_run(side, 1 if name == "down" else -1)
        elif name in ("c", "C"):
            self._step(1 if name == "c" else -1)
        elif name == "e":
            self._conflict = None
        elif name == "enter":
            self.close()
            self._choose(self._pair[side])
        elif name in ("t", "q", "escape"):
            self.close()
        self.rewrite()
        return None

    def _change_run(self, side: int, step: int) -> None:
        """Show the next run on one side, but never the run that the other side has."""
        number = (self._pair[side] + step) % len(self._runs)
        if number == self._pair[1 - side]:
            number = (number + step) % len(self._runs)
        self._pair[side] = number

    def _step(self, step: int) -> None:
        """Move both runs by one conflict. The end comes after the last one and before the first."""
        stops = max(map(_conflicts, self._event_logs())) + 1
        self._conflict = ((self._conflict or 0) + step) % stops or None


def _conflicts(event_log: EventLog) -> int:
    return event_log.count("conflict", event_log.length)
