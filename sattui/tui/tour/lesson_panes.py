"""The stepper's own panes, set up as a page of a lesson asks."""

from collections.abc import Sequence
from functools import partial
from math import inf

from textual.geometry import Region

from sattui.classroom.tour.facts import conflict_analysis
from sattui.classroom.tour.lesson import Page
from sattui.explain.conflicts.resolution import Chain
from sattui.explain.markup import Line
from sattui.explain.panes.clauses import ClauseView
from sattui.explain.pictures.graph.conflict_picture import CutChoice
from sattui.solver.assignment import Assignment
from sattui.solver.events import Event
from sattui.tui.open_run import OpenRun
from sattui.tui.panes.clauses import ClausesPane
from sattui.tui.panes.events import EventsPane
from sattui.tui.panes.question_picture import QuestionPicture
from sattui.tui.panes.resolution import ResolutionPane
from sattui.tui.panes.side import SIDE_PANES
from sattui.tui.panes.trail import TrailPane
from sattui.tui.tour.lesson_layout import place_lesson_panes
from sattui.tui.tour.spotlight import with_frame_lit
from sattui.tui.widgets.frame import Frame
from sattui.tui.widgets.pane import Pane


class CurrentTrail(TrailPane):
    """The trail without the earlier trails, since "the trail" in a lesson is always this one."""

    def _line_count(self) -> int:
        return 1

    def _trail_of(self, line: int) -> tuple[list[Assignment], list[Event]]:
        return super()._trail_of(super()._line_count() - 1)


class LessonClauses(ClausesPane):
    """The clauses, whose legend can wait until the lesson has explained its words."""

    has_legend = True

    def legend(self, cells: int) -> str:
        return super().legend(cells) if self.has_legend else ""


class StepsSoFar(ResolutionPane):
    """The resolution steps up to the chosen one. The student may be asked for the next."""

    def show_up_to(self, chain: Chain, step: int | None) -> None:
        self.show(chain)
        if step is not None:
            self.step = step

    def contents(self) -> Sequence[Line]:
        lines = self.lines(self.cells)
        return [lines[number] for number in range(self.chain.lines_of(self.step).stop)]

    def header(self) -> str:
        return ""

    # The page chooses the step, so the keys and the mouse only scroll.

    def press(self, name: str) -> bool:
        return Pane.press(self, name)

    def point_at(self, x: int, y: int) -> bool:
        return False


class LessonPanes:
    """Every pane that a lesson can show, by the name that a lesson file uses."""

    def __init__(self, open_run: OpenRun) -> None:
        self._open_run = open_run
        self._trail = CurrentTrail(open_run, "trail")
        self._clauses = LessonClauses(open_run, "clauses")
        self._graph = QuestionPicture(open_run, "graph")
        self._resolution = StepsSoFar(open_run.painter, "resolution")
        self.by_name: dict[str, Frame] = {
            "trail": self._trail,
            "clauses": self._clauses,
            "events": EventsPane(open_run, "events"),
            "tree": QuestionPicture(open_run, "tree", "tree"),
            "graph": self._graph,
            "resolution": self._resolution,
            "visit": QuestionPicture(open_run, "visit", "watches"),
            "answer": QuestionPicture(open_run, "answer", "answer"),
        }
        for name in ("watches", "scores", "statistics"):
            self.by_name[name] = SIDE_PANES[name](open_run, name)

    def set_up(self, page: Page) -> None:
        """Make each pane show what `page` wants of it."""
        open_run = self._open_run
        names = [name for row in page.panes for name in row]
        open_run.clause_view = ClauseView(discreet="unmarked clauses" in names)
        self._clauses.has_legend = "legend" not in page.hidden
        self._graph.is_discreet = "unmarked graph" in names
        self._graph.cuts = None
        if "resolution" in names or page.resolution_step is not None:
            self._show_resolution(page)
        if "answer" in names and (finder := open_run.refutation_finder):
            finder.proceed(inf)
        for name, pane in self.by_name.items():
            is_pointed = page.look is not None and page.look.pane == name
            pane.touch_up = (
                partial(with_frame_lit, page.look.words) if page.look and is_pointed else None
            )
            pane.follow_again()

    def _show_resolution(self, page: Page) -> None:
        analysis = conflict_analysis(page.point.timeline().moment)
        chain = Chain(analysis, page.notation, page.point.options.learn)
        self._resolution.show_up_to(chain, page.resolution_step)
        if not self._graph.is_discreet:
            step = self._resolution.step
            self._graph.cuts = CutChoice(chain.clauses, step, chain.pivot(step))

    def places(self, page: Page, room: Region) -> dict[Frame, Region]:
        """Return the region of each pane that is shown."""

        def rows_wanted(name: str, cells: int) -> int | None:
            if name == "trail":
                return self._trail.rows_wanted(cells)
            if name == "clauses":
                return self._clauses.rows_wanted(cells)
            if name == "resolution":
                return self._resolution.chain.line_count
            return None

        rows = tuple(tuple(name.removeprefix("unmarked ") for name in row) for row in page.panes)
        pointed = page.look.pane if page.look else None
        regions = place_lesson_panes(room, rows, pointed, rows_wanted)
        return {self.by_name[name]: region for name, region in regions.items()}
