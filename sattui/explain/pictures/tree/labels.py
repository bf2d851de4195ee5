"""The words in the search tree. A label that stands for an event leads to that event."""

from sattui.explain.markup import faint, mark, plain, shade, shortened, width
from sattui.explain.notation import Notation, verdict
from sattui.explain.pictures.picture import Selection
from sattui.explain.pictures.tree.figure import Piece, piece
from sattui.explain.pictures.tree.nodes import Branch, Leaf, Tree
from sattui.solver.events import Backjump, Conflict, End, Learn, Propagate, Pure

LEAST_NAME_CELLS = 10
MOST_DECISIONS_NAMED = 4


class Labels:
    """The labels of one tree, in a room that is `cells` wide. The run stands at position `now`."""

    def __init__(self, tree: Tree, notation: Notation, now: int, cells: int) -> None:
        self.tree = tree
        self.run = tree.run
        self.notation = notation
        self.now = now
        self.cells = cells
        self._name_cells = max(LEAST_NAME_CELLS, cells // 4)

    def note(self, text: str, index: int, selection: Selection | None = None) -> Piece:
        """Make a label for the event at `index`. It is dim if that event is still to come."""
        return piece(text if index < self.now else shade("past", plain(text)), selection)

    def node(self, text: str, index: int, selection: Selection | None = None) -> Piece:
        """Make a label as `note` does. Brackets show what is to come, also without colour."""
        return self.note(text if index < self.now else f"({text})", index, selection)

    def lit(self, lit: int) -> str:
        return shortened(self.notation.lit(lit), self._name_cells)

    def clause(self, clause: int) -> str:
        return shortened(self.notation.clause(clause), self._name_cells)

    def leading_to(self, start: int) -> Selection:
        """Return the selection of the decision or jump with which a branch starts."""
        if not isinstance(self.run[start], Backjump):
            return Selection(position=start + 1, lit=self.tree.literal(start))
        # The literal is not true until one event later, so "why?" is about the learned clause.
        clause = self.tree.learned_before(start).clause if start <= self.now else None
        return Selection(position=start + 1, clause=clause)

    def _literal(self, start: int) -> int:
        lit = self.tree.literal(start)
        assert lit is not None
        return lit

    def variable(self, decision: int) -> Piece:
        name = mark("decision", self.lit(abs(self._literal(decision))))
        return self.node(name, decision, self.leading_to(decision))

    def level(self, jump: int, in_words: bool) -> Piece:
        """Name the place that a jump comes back to, where no variable gets its other value."""
        words = "level " if in_words else "@"
        return self.note(mark("flip", f"{words}{self.tree.level(jump)}"), jump)

    def value(self, start: int, in_words: bool, negated: bool = False) -> str:
        """Write the value that a branch gives to its variable, or else the other value."""
        word = "true" if (self._literal(start) > 0) != negated else "false"
        return mark(word, word if in_words else word[0].upper())

    def decisions(self, numbers: range, most_cells: int) -> Piece:
        """Make one label for several decisions. It names their literals if there is room."""
        last = self.run.index("decision", numbers[-1])
        text = f"[{len(numbers):,} decisions]"
        if len(numbers) <= MOST_DECISIONS_NAMED:
            lits = (self._literal(self.run.index("decision", nth)) for nth in numbers)
            named = f"decide {self.notation.lits(lits)}"
            if width(named) <= most_cells:
                text = named
        return self.node(mark("decision", text), last, Selection(position=last + 1))

    def fold(self, branch: Branch) -> Piece:
        """Make the label that counts the conflicts and the models of a folded branch."""
        text = self.counts(branch.start + 1, branch.stop)
        return self.node(text, branch.stop - 1, Selection(position=branch.stop))

    def counts(self, start: int, stop: int) -> str:
        conflicts = len(self.run.between("conflict", start, stop))
        text = mark("conflict", f"{conflicts:,} ✗")
        if models := len(self.run.between("model", start, stop)):
            text += " " + mark("sat", f"{models:,} ✓")
        return f"[{text}]"

    def leaf(self, leaf: Leaf, most_cells: int) -> tuple[list[Piece], list[Piece]]:
        """Return the labels of a leaf, and then the notes that may stand under them."""
        labels, notes = [], []
        if leaf.model is not None:
            labels.append(self._model(leaf.model))
        if leaf.conflict is not None:
            labels.append(self._conflict(leaf.conflict))
        if leaf.learn is not None:
            notes += self._learned(leaf.learn, most_cells)
        if leaf.end is not None and leaf.end != leaf.model:
            end = self.run[leaf.end]
            assert isinstance(end, End)
            piece = self.node(verdict(end), leaf.end, Selection(position=leaf.end + 1))
            # A run that the user's heuristic has ended has no conflict or model at its last leaf.
            (notes if labels else labels).append(piece)
        return labels, notes

    def _model(self, index: int) -> Piece:
        number = self.run.count("model", index + 1)
        is_the_only_one = number == 1 and isinstance(self.run[index], End)
        text = "✓ SAT" if is_the_only_one else f"✓ model {number:,}"
        return self.node(mark("sat", text), index, Selection(position=index + 1))

    def _conflict(self, index: int) -> Piece:
        conflict = self.run[index]
        assert isinstance(conflict, Conflict)
        sign = "✗" if self.notation.textbook else "FAIL"
        text = mark("conflict", f"{sign} {plain(self.clause(conflict.clause))}")
        if index >= self.now:  # The conflict cannot be analysed before it has happened.
            return self.node(text, index, Selection(position=index + 1))
        return self.node(text, index, Selection(index + 1, clause=conflict.clause, conflict=index))

    def _learned(self, index: int, most_cells: int) -> list[Piece]:
        learn = self.run[index]
        assert isinstance(learn, Learn)
        clause = learn.clause if index < self.now else None
        text = f"{mark('learned', 'learn')} {self.clause(learn.clause)}"
        notes = [self.node(text, index, Selection(position=index + 1, clause=clause))]
        lits = self.notation.disjunction(learn.lits[:most_cells])
        if width(lits) <= most_cells:
            notes.append(self.note(lits, index))
        return notes

    def assigned(self, start: int, stop: int, most_cells: int) -> list[Piece]:
        """Say which literals the events from `start` up to `stop` force, and which are pure."""
        events = list(self.run.event_log.between(start, stop))
        forced = [event.lit for event in events if isinstance(event, Propagate)]
        pure = [event.lit for event in events if isinstance(event, Pure)]
        return [
            self.note(self._listed(verb, lits, most_cells), start)
            for verb, lits in (("forces", forced), ("pure", pure))
            if lits
        ]

    def _listed(self, verb: str, lits: list[int], most_cells: int) -> str:
        text = f"{faint(verb)} {self.lit(lits[0])}"
        for shown, lit in enumerate(lits[1:], start=1):
            longer = f"{text} {self.lit(lit)}"
            if width(longer) > most_cells and shown < len(lits) - 1:
                return text + faint(f" +{len(lits) - shown:,} more")
            text = longer
        return text
