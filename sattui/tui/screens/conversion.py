"""The conversion screen shows the way from the open formula to CNF, under its parse tree."""

from itertools import islice

from textual.geometry import Size

from sattui.explain.conversion.common import ConversionStep
from sattui.explain.conversion.methods import METHODS, conversion_steps, converted
from sattui.explain.conversion.tree_picture import ParseTree
from sattui.explain.markup import BLANK, Line, faint, mark, plain
from sattui.explain.notation import Notation
from sattui.explain.pictures.picture import Picture
from sattui.explain.shown_step import ShownStep
from sattui.formula.conversion.distribute import size_of, why_too_large
from sattui.formula.conversion.parse_tree import parts_of
from sattui.tui.rendering.painter import Painter
from sattui.tui.widgets.base_screen import BaseScreen, Keys
from sattui.tui.widgets.frame import FRAME
from sattui.tui.widgets.picture_view import PictureView
from sattui.tui.widgets.walkthrough_screen import WalkthroughScreen

# With more steps or clauses than these, a key would wait for them.
MOST_STEPS = 300
MOST_CLAUSES = 10_000
TREE_SHARE = 0.5  # The tree takes at most this share of the rows.
TALL_WINDOW = 36
MOST_EARLIER_STEPS = 6
MOVES = {"right": 1, "space": 1, "left": -1, "home": -MOST_STEPS, "end": MOST_STEPS}


class TreePane(PictureView):
    """The parse tree at one of the steps of one method."""

    def __init__(self, painter: Painter, notation: Notation) -> None:
        super().__init__(painter, self._draw_tree, "tree")
        self._notation = notation
        self._parts = parts_of(notation.formula)
        self.use("tseitin")

    def use(self, method: str) -> None:
        self.method = method
        self.parse_tree = ParseTree(
            self._notation, self._parts, shows_helpers=method != "distribute"
        )
        self.steps = self._steps_of(method)
        self.index = 0

    def _steps_of(self, method: str) -> list[ConversionStep]:
        formula = self._notation.formula
        if method == "distribute" and (
            why := why_too_large(formula, size_of(self._parts), MOST_CLAUSES)
        ):
            sentence = f"Here {why}, while Tseitin's method gives {len(formula.clauses):,}."
            return [ConversionStep(ShownStep("Too large to show", sentence))]
        result = converted(formula, method)
        all_steps = conversion_steps(self._notation, method, result, self._parts)
        steps = list(islice(all_steps, MOST_STEPS))
        if next(all_steps, None):
            sentence = f"This command shows them all: sattui convert FILE --steps --method {method}"
            steps.append(ConversionStep(ShownStep("There are more steps", sentence)))
        return steps

    def _draw_tree(self, cells: int, rows: int) -> Picture:
        picture = self.parse_tree.picture(self.steps[self.index], cells, rows)
        return picture._replace(title=f"To CNF by {METHODS[self.method]}: {picture.title.lower()}")

    @property
    def next_method(self) -> str:
        methods = list(METHODS)
        return methods[(methods.index(self.method) + 1) % len(methods)]

    def press(self, name: str) -> bool:
        return name not in MOVES and super().press(name)


class ConversionScreen(WalkthroughScreen):
    """The arrows go through the steps, and m chooses the next method."""

    def __init__(self, painter: Painter, notation: Notation) -> None:
        self._tree_pane = TreePane(painter, notation)
        super().__init__(self._tree_pane)
        self._go_to(0)

    def _go_to(self, index: int) -> None:
        pane = self._tree_pane
        pane.index = max(0, min(index, len(pane.steps) - 1))
        pane.follow_again()
        self.step_pane.show(pane.steps[pane.index].shown, self._earlier_steps())

    def _earlier_steps(self) -> list[Line]:
        """A tall window also shows the steps that led here, the latest first."""
        pane = self._tree_pane
        if self.app.size.height < TALL_WINDOW or not pane.steps[pane.index].part:
            return []
        lines = [Line(faint("Before that:"))]
        for step in reversed(pane.steps[: pane.index][-MOST_EARLIER_STEPS:]):
            for line in (Line(step.shown.title), *step.shown.lines):
                lines.append(Line(mark("past", plain(line.body)), mark("past", plain(line.head))))
            lines.append(BLANK)
        return lines

    def overview_height(self, room: Size) -> int:
        wanted = self._tree_pane.parse_tree.rows_wanted(self._tree_pane.steps) + FRAME.height
        return min(wanted, int(room.height * TREE_SHARE))

    def keys(self) -> Keys:
        other = f"try {METHODS[self._tree_pane.next_method]}"
        return [("←→", "step"), ("End", "result"), ("m", other), ("q", "close")]

    def act(self, name: str) -> BaseScreen | None:
        pane = self._tree_pane
        if name in MOVES:
            self._go_to(pane.index + MOVES[name])
        elif name == "m":
            pane.use(pane.next_method)
            self._go_to(0)
            self.arrange_panes()
        elif name == "K":
            self.close()
        return super().act(name)
