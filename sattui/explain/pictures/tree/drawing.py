r"""How each node of the search tree looks, in the four styles from the roomiest to the tightest.

        DETAILED                    TALL                   FLAT                TIGHT
           x4                        x4             ╭─true─ x4 ─false─╮     ╭T x4 F╮
true ╭─────┴─────╮ false      true ╭─┴────╮ false  ✗ C12            ✓ SAT  ✗ C12  ✓ SAT
     │ forces x9 │               ✗ C12  ✓ SAT
   ✗ C12       ✓ SAT
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from sattui.explain.markup import faint, mark
from sattui.explain.pictures.picture import Selection
from sattui.explain.pictures.tree.figure import (
    Arm,
    Figure,
    Piece,
    Row,
    bend,
    cells_of,
    fork,
    line,
    piece,
    row_around,
    spaces,
    under,
)
from sattui.explain.pictures.tree.labels import MOST_DECISIONS_NAMED, Labels
from sattui.explain.pictures.tree.nodes import ROOT, Branch, Chain, Fork, Jump, Leaf, Node
from sattui.solver.events import Backjump, Backtrack, Restart


class Style(NamedTuple):
    is_tall: bool  # A decision takes two rows, and not one.
    in_words: bool  # The values are true and false, and not T and F.
    is_detailed: bool  # Each branch lists what it forced.
    note_cells: int  # A list of literals may be this wide.


DETAILED = Style(is_tall=True, in_words=True, is_detailed=True, note_cells=28)
TALL = Style(is_tall=True, in_words=True, is_detailed=False, note_cells=16)
FLAT = Style(is_tall=False, in_words=True, is_detailed=False, note_cells=22)
TIGHT = Style(is_tall=False, in_words=False, is_detailed=False, note_cells=12)

WIDE = 50
FORCED_CELLS = 16
SPACE = spaces(1)
UNTRIED = "┄?"  # Nobody knows what lies under a value that was never tried.
NEVER_VISITED = piece(mark("flip", UNTRIED))
NEVER_VISITED_IN_WORDS = piece(mark("flip", f"{UNTRIED} never visited"))
# One of these two marks shows where the run is: on a line, or beside a leaf.
NOW_ON_LINE = piece(mark("pointer", "● now"))
NOW_AT_LEAF = piece(mark("pointer", " ◀ now"))


def _never_visited(decisions: int) -> Piece:
    """Mark the untried values of several decisions that share one node."""
    more = "?" * (decisions - 1) if decisions <= MOST_DECISIONS_NAMED else " each"
    return piece(mark("flip", UNTRIED + more))


class Head(NamedTuple):
    """All of a Fork or a Jump, but for the figures that hang from it."""

    above: list[Row]
    node: Piece
    arms: tuple[Arm, Arm]
    notes: tuple[list[Row], list[Row]]  # These rows stand between each arm and its figure.
    jump_role: str | None


class Drawing:
    """The figures of one tree in one style. `current` is the branch to mark with "now", if any."""

    def __init__(self, labels: Labels, style: Style, current: Branch | None) -> None:
        self.labels = labels
        self.tree = labels.tree
        self.style = style
        self.current = current
        # The mark "now" leaves room for the literal that is forced next, as in "forces … ¬x12".
        is_wide = labels.cells >= WIDE and self.tree.run.event_log.options.propagates
        self._room_after_now = FORCED_CELLS if is_wide else 0
        # A node is drawn again whenever something under it unfolds, so these parts are cached.
        self._decisions: dict[int, Callable[[Figure], Figure]] = {}
        self._heads: dict[Fork | Jump, Head] = {}

    def _role(self, index: int, stop: int) -> str:
        """Return the role of the line that the event at `index` draws, and `stop` undoes."""
        if index >= self.labels.now:
            return "past"
        return "path" if self.labels.now <= stop else "edge"

    def fold(self, branch: Branch) -> Figure:
        return Figure([row_around(self.labels.fold(branch))])

    def leaf(self, branch: Branch, leaf: Leaf, with_notes: bool) -> Figure:
        labels, notes = self.labels.leaf(leaf, self.style.note_cells)
        if not labels and branch.stop < self.tree.stop:
            labels = [self.labels.node(faint("given up"), branch.stop)]  # A restart came next.
        if not labels and branch != self.current:
            labels = [self.labels.node(faint("open"), branch.start, Selection(branch.stop))]
        rows = [row_around(label) for label in labels]
        if branch == self.current and not self.is_before_node(branch):
            rows[-1] = row_around(labels[-1], after=[NOW_AT_LEAF])
        last_leaf = len(rows) - 1
        if with_notes:
            rows += map(row_around, notes)
        return Figure(rows, last_leaf)

    def is_before_node(self, branch: Branch) -> bool:
        """Tell whether the run has not yet reached the node that hangs from `branch`."""
        return not self.tree.run.between("node", branch.start + 1, self.labels.now)

    def with_now(self, branch: Branch, figure: Figure) -> Figure:
        """Put the mark above `figure`, if the run is on its way to it."""
        if branch == self.current and self.is_before_node(branch):
            pieces = (NOW_ON_LINE, spaces(self._room_after_now))
            return under([Row(0, cells_of(pieces), pieces)], figure)
        return figure

    def with_start(self, figure: Figure) -> Figure:
        """Put what was forced before the first decision above the whole tree."""
        notes = self._notes(Branch(ROOT, self.tree.stop), "edge")
        return under([row_around(piece(faint("start"))), *notes], figure) if notes else figure

    def _notes(self, branch: Branch, role: str) -> list[Row]:
        """Return the rows that say why a branch was taken, and what it forced."""
        labels, run, start = self.labels, self.tree.run, branch.start + 1
        notes = []
        if self.style.is_tall and branch.start != ROOT and isinstance(run[branch.start], Backjump):
            forced, reason = faint("forced"), self._reason(branch.start)
            words = [f"{forced} {reason}"] if self.style.is_detailed else [forced, reason]
            notes += [labels.note(text, branch.start) for text in words]
            start += 1
        # While the run propagates, the mark "now" says what is forced.
        is_propagating = self.current and self.current.start == branch.start
        if self.style.is_detailed and not (is_propagating and self.is_before_node(branch)):
            stop = run.first("node", branch.start + 1, self.tree.stop)
            notes += labels.assigned(start, stop or start, self.style.note_cells)
        return [row_around(line(role, "│"), after=[SPACE, note]) for note in notes]

    def _reason(self, backjump: int) -> str:
        learn = self.tree.learned_before(backjump)
        if self.style.is_detailed:
            return f"{faint('by')} {self.labels.notation.clause_phrase(learn.clause)}"
        return f"{faint('by')} {self.labels.clause(learn.clause)}"

    # Decisions with one branch

    def chain(self, chain: Chain, singly: int, figure: Figure) -> Figure:
        """Draw the last `singly` decisions one by one, and any before them as a single node."""
        together = chain.decisions[: len(chain.decisions) - singly]
        if len(together) == 1:
            together = together[:0]
        given_up_at = self.tree.given_up_at(chain)
        is_given_up = given_up_at is not None and given_up_at < self.labels.now
        for nth in reversed(chain.decisions[len(together) :]):
            if nth not in self._decisions:
                branch = Branch(self.tree.run.index("decision", nth), chain.below.stop)
                self._decisions[nth] = self._decision(branch, is_given_up)
            figure = self._decisions[nth](figure)
        if not together:
            return figure
        node = self.labels.decisions(together, self.style.note_cells)
        role = self._role(self.tree.run.index("decision", together[-1]), chain.below.stop)
        stub = [_never_visited(len(together))] if is_given_up else []
        if self.style.is_tall:
            stem = line(role, "├" if stub else "│")
            return under([row_around(node), row_around(stem, after=stub)], figure)
        return under([row_around(node, after=[SPACE, *stub] if stub else [])], figure)

    def _decision(self, branch: Branch, is_given_up: bool) -> Callable[[Figure], Figure]:
        """Return a function that puts this decision above a figure."""
        labels, role = self.labels, self._role(*branch)
        node = labels.variable(branch.start)
        value = labels.note(labels.value(branch.start, self.style.in_words), branch.start)
        stub = []
        if is_given_up:
            stub = [NEVER_VISITED_IN_WORDS if self.style.is_detailed else NEVER_VISITED]
        if not self.style.is_tall:
            arm = Arm(role, on_line=(*self._on_line(value, role), SPACE))
            return partial(bend, node, [SPACE, *stub] if stub else [], arm)
        if stub:
            stem = row_around(line(role, "├"), before=[value, SPACE], after=stub)
        else:
            stem = row_around(line(role, "│"), after=[SPACE, value])
        return partial(under, [row_around(node), stem, *self._notes(branch, role)])

    def _on_line(self, label: Piece, role: str) -> tuple[Piece, ...]:
        return (line(role, "─"), label, line(role, "─")) if self.style.in_words else (label,)

    # Nodes with two branches

    def split(self, node: Fork | Jump, figures: list[Figure]) -> Figure:
        if node.first is None:
            stem = line(self._role(*node.second), "│")
            return under([row_around(stem, after=[SPACE, self._second_label(node)])], figures[0])
        if node not in self._heads:
            self._heads[node] = self._head(node, node.first)
        head = self._heads[node]
        first, second = map(under, head.notes, figures)
        return under(head.above, fork(head.node, head.arms, first, second, head.jump_role))

    def _head(self, node: Fork | Jump, first: Branch) -> Head:
        labels, second = self.labels, node.second
        decision = self.tree.undone_decision(second.start)
        assert decision is not None
        first_role, second_role = self._role(decision, first.stop), self._role(*second)
        joint = line(self._role(decision, second.stop), "┴")
        value, first_notes = None, []
        if isinstance(node, Fork):
            name = labels.variable(decision)
            value = labels.note(labels.value(decision, self.style.in_words), decision)
            first_notes = self._notes(first, first_role)
        else:
            name = labels.level(second.start, self.style.in_words)
        notes = first_notes, self._notes(second, second_role)
        label, jump_role = self._second_label(node), None
        if self.has_jump_arrow(node):
            jump_role = "flip" if second.start < labels.now else "past"

        if self.style.is_tall:
            left = Arm(first_role, outside=(value, SPACE) if value else ())
            right = Arm(second_role, outside=(SPACE, label))
            if isinstance(node, Jump) and isinstance(self.tree.run[second.start], Backjump):
                # Beside the line, the literal could seem to belong to the arrow of a later jump.
                right = Arm(second_role)
                notes[1].insert(0, row_around(label))
            return Head([row_around(name)], joint, (left, right), notes, jump_role)
        space = [SPACE, line(second_role, "─")] if isinstance(node, Jump) else [SPACE]
        on_left = self._on_line(value, first_role) if value else (line(first_role, "─"),)
        left = Arm(first_role, on_line=(*on_left, SPACE))
        right = Arm(second_role, on_line=(*space, *self._on_line(label, second_role)))
        return Head([], name, (left, right), notes, jump_role)

    def _second_label(self, node: Fork | Jump) -> Piece:
        labels, style, jump = self.labels, self.style, node.second.start
        event = self.tree.run[jump]
        if isinstance(event, Restart):
            text = mark("flip", "restart")
        elif isinstance(node, Fork):
            text = labels.value(jump, style.in_words)
        else:
            text = mark("flip", labels.lit(self.tree.learned_before(jump).lits[0]))
        if style is FLAT and isinstance(event, Backjump):
            text += " " + self._reason(jump)
        make = labels.note if isinstance(node, Fork) else labels.node
        return make(text, jump, labels.leading_to(jump))

    def has_jump_arrow(self, node: Node) -> bool:
        """Tell whether an arrow shows the way back to `node`. A plain flip needs none."""
        if isinstance(node, (Leaf, Chain)):
            return False
        event = self.tree.run[node.second.start]
        return not isinstance(event, Backtrack) or event.skipped > 0
