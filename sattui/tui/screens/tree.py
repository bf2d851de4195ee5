"""This screen shows the search tree as far as the user has seen the run."""

from collections.abc import Sequence

from sattui.explain.markup import Line, faint, mark, plain
from sattui.explain.pictures.search_tree import search_tree, tree_lines
from sattui.tui.open_run import OpenRun
from sattui.tui.rendering.viewport import Place
from sattui.tui.widgets.pane import Pane
from sattui.tui.widgets.single_pane_screen import SinglePaneScreen

# A whole tree can have millions of nodes. This many are shown on each side of the current one.
WINDOW = 1_000
LABEL_CELLS = 36  # The indentation always leaves this many cells for a node's label.


class TreePane(Pane):
    """The nodes around the current one, which is marked."""

    title = "Search tree"
    selectable = True
    keys = (("↑↓", "choose"),)

    def __init__(self, open_run: OpenRun) -> None:
        super().__init__(open_run.painter)
        self._open_run = open_run
        timeline = open_run.timeline
        event_log = timeline.event_log
        seen = min(max(timeline.branch.furthest, timeline.position), event_log.length)
        here = event_log.count("node", timeline.position)
        total = event_log.count("node", seen)
        start = event_log.index("node", here - WINDOW) if here > WINDOW else 0
        stop = event_log.index("node", here + WINDOW) if here + WINDOW < total else seen
        self.nodes = search_tree(event_log, start, stop)
        self.current = min(here, WINDOW)
        shown = len(self.nodes) - 1  # The root is not counted.
        self._part = f"{shown:,} of {total:,} nodes" if shown < total else ""

    def contents(self) -> Sequence[Line]:
        lines = tree_lines(self._open_run.notation, self.nodes, (self.cells - LABEL_CELLS) // 2)
        for number in range(self.current + 1, len(lines)):  # The nodes still to come are faint.
            lines[number] = lines[number]._replace(body=faint(plain(lines[number].body)))
        here = lines[self.current]
        lines[self.current] = here._replace(body=f"{here.body}  {mark('pointer', '◀ now')}")
        return lines

    def target(self) -> tuple[Place, Place]:
        return Place(self.current, 0), self.view.end_of(self.current)

    def footer(self) -> str:
        return faint(f"{self._part}; go to either end for more") if self._part else ""


class TreeScreen(SinglePaneScreen):
    """The screen on which Enter goes to the node under the cursor."""

    def __init__(self, open_run: OpenRun) -> None:
        self._open_run = open_run
        self._tree = TreePane(open_run)
        super().__init__(self._tree)
        self.offer("enter", "go there", self._go)

    def _go(self) -> None:
        if self._tree.cursor:
            self._open_run.timeline.seek(self._tree.nodes[self._tree.cursor.line].position)
            self._open_run.moved()
        self.close()
