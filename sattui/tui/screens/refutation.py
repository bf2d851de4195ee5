"""The proof screen shows why there is no model: a tree if the proof is small, and else a list."""

from collections.abc import Sequence

from textual.app import ComposeResult

from sattui.explain.markup import Line, faint, key
from sattui.explain.pictures.picture import Picture
from sattui.explain.refutation.comparison import other_proof
from sattui.explain.refutation.listing import ProofListing, ProofRow
from sattui.explain.refutation.tree import MOST_STEPS, ProofTree
from sattui.explain.refutation.wording import ProofWording
from sattui.solver.refutation.proof import Refutation
from sattui.timeline.refutation_finder import RefutationFinder
from sattui.tui.background_task import COUNTERS_EVERY
from sattui.tui.open_run import OpenRun
from sattui.tui.rendering.painter import Painter
from sattui.tui.rendering.viewport import LazyLines, Place
from sattui.tui.screens.analysis import AnalysisScreen
from sattui.tui.widgets.base_screen import BaseScreen, Keys
from sattui.tui.widgets.canvas import Paragraph
from sattui.tui.widgets.frame import FRAME
from sattui.tui.widgets.pane import Pane
from sattui.tui.widgets.picture_view import PictureView
from sattui.tui.widgets.single_pane_screen import SinglePaneScreen

EXPLANATION_ROWS = 3
OTHER_ROWS = 2 + EXPLANATION_ROWS  # The status line and the key bar take a row each.
MOST_STEPS_TO_PAN = 12  # A proof of so few steps opens as a tree, even if the tree does not fit.


class TreePane(PictureView):
    """The tree of the proof. The arrow keys go through its steps in the order of their numbers."""

    def __init__(self, painter: Painter, tree: ProofTree, steps: range, other: str) -> None:
        super().__init__(painter, self._draw_tree)
        self._other_proof = other
        self._tree = tree
        self._steps = steps
        self.line: int | None = None

    def header(self) -> str:
        return faint(self._other_proof)

    def _draw_tree(self, cells: int, rows: int) -> Picture:
        return self._tree.picture(self.line, cells, rows)

    def show(self, line: int | None) -> None:
        self.line = line
        self.cursor = None
        self.follow_again()

    def press(self, name: str) -> bool:
        # The choice None stands before the first step. With it, the screen explains the whole.
        choices = [None, *self._steps]
        here = choices.index(self.line) if self.line in choices else 0
        if name in ("right", "down", "space"):
            self.show(choices[min(here + 1, len(choices) - 1)])
        elif name in ("left", "up"):
            self.show(choices[max(here - 1, 0)])
        elif name in ("home", "<"):
            self.show(None)
        elif name in ("end", ">"):
            self.show(choices[-1])
        else:
            return super().press(name)
        return True

    def point_at(self, x: int, y: int) -> bool:
        is_on_a_clause = super().point_at(x, y)
        if is_on_a_clause:
            self.line = self.selection().clause
            self.cursor = None
            self.invalidate()
        return is_on_a_clause


class ListPane(Pane):
    """The list of the proof. Its lemmas fold and open."""

    selectable = True

    def __init__(self, painter: Painter, wording: ProofWording, rows: int, other: str) -> None:
        super().__init__(painter, title=wording.title())
        self._other_proof = other
        self._listing = ProofListing(wording, rows)
        self._steps = wording.refutation.step_lines
        self._came_from: list[tuple[int, int]] = []  # Each is a group, and a row inside it.
        self.cursor = Place(0, 0)

    def contents(self) -> Sequence[Line]:
        return LazyLines(len(self._listing), self._listing.write)

    def header(self) -> str:
        return faint(self._other_proof)

    def footer(self) -> str:
        return f"{key('End')} {faint('goes to the empty clause')}"

    def set_active(self, active: bool) -> None:
        self.active = active  # The cursor stays, because it says which line is explained.

    @property
    def _number(self) -> int:
        return self.cursor.line if self.cursor else 0

    @property
    def row(self) -> ProofRow:
        return self._listing.row(self._number)

    @property
    def line(self) -> int | None:
        return self.row.line

    @property
    def can_go_back(self) -> bool:
        return bool(self._came_from)

    def enter_does(self) -> str | None:
        """Return the word for what Enter does on this row."""
        if self.row.kind == "heading":
            return "fold" if self._listing.is_open(self.row.group) else "open"
        if self.row.kind in ("start", "with") and self.row.line in self._steps:
            return "its steps"
        return None

    def show(self, line: int | None) -> None:
        self._go_to(0 if line is None else self._listing.reveal(line))

    def _go_to(self, number: int) -> None:
        self.cursor = Place(number, 0)
        self.invalidate()

    def press(self, name: str) -> bool:
        listing, row = self._listing, self.row
        is_enter = name in ("enter", "space")
        folding_arrow = "left" if listing.is_open(row.group) else "right"
        if is_enter and self.enter_does() == "its steps":
            self._came_from.append((row.group, self._number - listing.heading_number(row.group)))
            self.show(row.line)
        elif name == "backspace" and self._came_from:
            group, below = self._came_from.pop()
            self._go_to(listing.heading_number(group) + (below if listing.is_open(group) else 0))
        elif name == folding_arrow or (is_enter and row.kind == "heading"):
            self._toggle(row.group)
        else:
            return super().press(name)
        return True

    def _toggle(self, group: int) -> None:
        self._listing.toggle(group)
        heading = self._listing.heading_number(group)
        self._go_to(heading)
        # The steps that have just opened may lie below the pane's edge.
        last_row = self._listing.heading_number(group + 1) - 1
        view = self.fresh_view()
        view.reveal(Place(heading, 0), view.end_of(last_row))


class RefutationScreen(BaseScreen):
    """The proof, above a sentence about the chosen line."""

    DEFAULT_CLASSES = "over"

    def __init__(self, open_run: OpenRun, refutation: Refutation) -> None:
        super().__init__(open_run.painter)
        self._open_run = open_run
        self._wording = ProofWording(refutation, open_run.notation, open_run.timeline.options)
        cells, rows = self.app.size - FRAME - (0, OTHER_ROWS)
        other = other_proof(open_run.timeline.encoded, open_run.timeline.options)
        self.list_pane = ListPane(self.painter, self._wording, rows, other)
        self.tree_pane: TreePane | None = None
        self.pane: TreePane | ListPane = self.list_pane
        steps = refutation.step_lines
        if len(steps) <= MOST_STEPS:
            tree = ProofTree(self._wording)
            self.tree_pane = TreePane(self.painter, tree, steps, other)
            if len(steps) <= MOST_STEPS_TO_PAN or tree.fits(cells, rows):
                self.pane = self.tree_pane
        self.explanation = Paragraph(self.painter, self._explain, id="explanation")
        self.explanation.styles.min_height = EXPLANATION_ROWS
        self._use(self.pane)

    def _all_panes(self) -> list[TreePane | ListPane]:
        return [self.tree_pane, self.list_pane] if self.tree_pane else [self.list_pane]

    def compose(self) -> ComposeResult:
        for pane in self._all_panes():
            yield pane.add_class("overlay")
        yield from (self.explanation, self.key_bar)

    def _use(self, pane: TreePane | ListPane) -> None:
        self.pane = pane
        self.panes = [pane]
        self.activate(pane)
        for each in self._all_panes():
            each.display = each is pane

    def _explain(self) -> list[str]:
        line = self.pane.line
        return [self._wording.overview() if line is None else self._wording.sentence(line)]

    def _conflict(self) -> int | None:
        return None if self.pane.line is None else self._wording.conflict_of(self.pane.line)

    def keys(self) -> Keys:
        is_tree = self.pane is self.tree_pane
        keys = [("←→", "step by step") if is_tree else ("↑↓", "choose")]
        if not is_tree and (effect := self.list_pane.enter_does()):
            keys.append(("Enter", effect))
        if self._conflict():
            keys.append(("a", "its conflict"))
        if not is_tree and self.list_pane.can_go_back:
            keys.append(("Backspace", "back"))
        if self.tree_pane:
            keys.append(("v", "view as list" if is_tree else "view as tree"))
        return [*keys, ("q", "close")]

    def act(self, name: str) -> BaseScreen | None:
        conflict = self._conflict()
        if name in ("a", "enter") and conflict:
            index = self._open_run.timeline.event_log.index("conflict", conflict - 1)
            return AnalysisScreen(self._open_run, index)
        if name == "v" and self.tree_pane:
            other = self.list_pane if self.pane is self.tree_pane else self.tree_pane
            other.show(self.pane.line)
            self._use(other)
        elif name == "P":
            self.close()
        return super().act(name)


class WaitingScreen(SinglePaneScreen):
    """This screen stands in for the proof while the second search is still finding it."""

    DEFAULT_CLASSES = "over short"

    def __init__(self, open_run: OpenRun, finder: RefutationFinder) -> None:
        super().__init__(Pane(open_run.painter, title="Proof of UNSAT", write=self._progress))
        self._open_run = open_run
        self._finder = finder

    def _progress(self) -> list[Line]:
        done, total = self._finder.conflicts_done, self._open_run.moment.stats.conflicts
        return [Line(f"Collecting the steps of the proof: conflict {done:,} of {total:,}.")]

    def on_mount(self) -> None:
        self.set_interval(COUNTERS_EVERY, self._look_again)

    def _look_again(self) -> None:
        if self._finder.refutation and self.app.screen is self:
            self.close()
            self.app.push_screen(RefutationScreen(self._open_run, self._finder.refutation))
        else:
            self.rewrite()
