"""The search tree, as far as the run has been seen, with the current node marked."""

from collections.abc import Sequence

from sattui.explain.markup import Line, faint, mark, plain
from sattui.explain.pictures.search_tree import search_tree, tree_lines
from sattui.tui.open_run import OpenRun
from sattui.tui.rendering.viewport import Place
from sattui.tui.widgets.pane import Pane
from sattui.tui.widgets.single_pane_screen import SinglePaneScreen

WINDOW = 1_000  # nodes before and after the current one; a whole tree can have millions
LABEL_CELLS = 36


class TreePane(Pane):
    title = "Search tree"
    selectable = True
    keys = (("↑↓", "choose"),)

    def __init__(self, open_run: OpenRun) -> None:
        super().__init__(open_run.painter)
        self._open_run, timeline = open_run, open_run.timeline
        event_log, seen = timeline.event_log, max(timeline.branch.furthest, timeline.position)
        seen = min(seen, event_log.length)
        here, total = event_log.count("node", timeline.position), event_log.count("node", seen)
        start = event_log.index("node", here - WINDOW) if here > WINDOW else 0
        stop = event_log.index("node", here + WINDOW) if here + WINDOW < total else seen
        self.nodes = search_tree(event_log, start, stop)
        self.current = min(here, WINDOW)
        self._part = f"{len(self.nodes) - 1:,} of {total:,} nodes" * (len(self.nodes) <= total)

    def contents(self) -> Sequence[Line]:
        lines = tree_lines(self._open_run.notation, self.nodes, (self.cells - LABEL_CELLS) // 2)
        for number in range(self.current + 1, len(lines)):  # still to come, from here
            lines[number] = lines[number]._replace(body=faint(plain(lines[number].body)))
        here = lines[self.current]
        lines[self.current] = here._replace(body=f"{here.body}  {mark('pointer', '◀ now')}")
        return lines

    def target(self) -> tuple[Place, Place]:
        return Place(self.current, 0), self.view.end_of(self.current)

    def footer(self) -> str:
        return faint(f"{self._part}; go to either end for more") if self._part else ""


class TreeScreen(SinglePaneScreen):
    def __init__(self, open_run: OpenRun) -> None:
        self._open_run, self._tree = open_run, TreePane(open_run)
        super().__init__(self._tree)
        self.offer("enter", "go there", self._go)

    def _go(self) -> None:
        if self._tree.cursor:
            self._open_run.timeline.seek(self._tree.nodes[self._tree.cursor.line].position)
            self._open_run.moved()
        self.close()
