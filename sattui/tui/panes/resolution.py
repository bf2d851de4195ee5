"""The pane of the analysis screen that lists the resolution steps."""

from collections.abc import Sequence

from sattui.explain.conflicts.resolution import Chain
from sattui.explain.markup import Line, faint, key, mark
from sattui.tui.rendering.viewport import LazyLines, Place
from sattui.tui.widgets.pane import Pane

STEP_KEYS = {"up": -1, "left": -1, "down": 1, "right": 1, "space": 1}


class ResolutionPane(Pane):
    """The steps of one chain. One step is chosen, and the graph draws the cut of that step."""

    title = "Resolution"
    chain: Chain
    step = 0

    def show(self, chain: Chain) -> None:
        """Show `chain`, at its last step."""
        self.chain = chain
        self.view.top = Place(0, 0)
        self._choose(len(chain.clauses) - 1)

    def lines(self, cells: int) -> Sequence[Line]:
        chain, step = self.chain, self.step
        return LazyLines(chain.line_count, lambda number: chain.line(number, step, cells))

    def contents(self) -> Sequence[Line]:
        return self.lines(self.cells)

    def target(self) -> tuple[Place, Place]:
        """Keep the chosen step in view. If it is too tall, its clause matters most."""
        lines, view = self.chain.lines_of(self.step), self.view
        last = view.end_of(lines[-1])
        return max(Place(lines[0], 0), view.moved(last, 1 - view.height)), last

    def header(self) -> str:
        steps = len(self.chain.clauses)
        where = faint(f"step {self.step + 1:,} of {steps:,}")
        if self.step < steps - 1 or steps == 1:
            return where
        hint = f"{where}: {key('←')} {faint('goes back,')} {key('→')} {faint('replays')}"
        return self.painter.spelled(hint)

    def footer(self) -> str:
        if not self.chain.notation.textbook:
            return faint("9@2: variable 9 has its value since level 2; # resolves")
        level = self.chain.analysis.moment.level
        return f"{mark('heading', 'bold')} {faint(f'literals got their values at level {level}')}"

    def _choose(self, step: int) -> None:
        self.step = max(0, min(step, len(self.chain.clauses) - 1))
        self.follow_again()

    def press(self, name: str) -> bool:
        if name == "right" and self.step == len(self.chain.clauses) - 1:
            self._choose(
                0
            )  # The pane opens at the last step, and this key must do something there.
        elif name in STEP_KEYS:
            self._choose(self.step + STEP_KEYS[name])
        elif name in ("home", "<"):
            self._choose(0)
        elif name in ("end", ">") or (name == "escape" and not self.following):
            self._choose(self.step if name == "escape" else len(self.chain.clauses))
        else:
            return super().press(name)
        return True

    def point_at(self, x: int, y: int) -> bool:
        places = [place for place, _ in self.fresh_view().visible()]
        if 0 < y <= len(places):
            self._choose(self.chain.step_of(places[y - 1].line))
        return False  # A double click on a step must not act like Enter, which leaves the screen.
