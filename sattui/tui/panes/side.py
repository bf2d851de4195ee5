"""The side panes. A number key opens one of them beside the other panes."""

from collections.abc import Sequence
from copy import copy

from sattui.explain.markup import Line, faint, width
from sattui.explain.panes.helper_variables import helper_line
from sattui.explain.panes.scores import candidates, caption_lines, score_line, scores_legend
from sattui.explain.panes.sparklines import statistics_lines
from sattui.explain.panes.theory import theory_lines
from sattui.explain.panes.watch_lists import visited_list, visits_so_far, waiting_lines, watch_line
from sattui.theories.known import THEORIES
from sattui.tui.open_run import OpenRun
from sattui.tui.panes.base import RunPane, hint
from sattui.tui.rendering.viewport import LazyLines, Place

NAMES_MEASURED = 100
SCORE_CELLS = 12  # A line of the scores pane needs this many cells beside its name and its bar.


class WatchesPane(RunPane):
    """The watch list or occurrence list of each literal. It follows the one being visited."""

    title = "Watches"

    def __init__(self, open_run: OpenRun, id: str | None) -> None:
        super().__init__(open_run, id)
        options = open_run.timeline.options
        if options.uses_lists and not options.watches:
            self.title = "Occurrences"

    def contents(self) -> Sequence[Line]:
        moment, notation = self.open_run.moment, self.open_run.notation
        if not moment.options.uses_lists:
            return []
        lits = moment.event_log.encoded.in_file
        return LazyLines(len(lits), lambda place: watch_line(moment, notation, lits[place]))

    def pinned(self) -> list[Line]:
        return waiting_lines(self.open_run.moment, self.open_run.notation, self.cells)

    def footer(self) -> str:
        return visits_so_far(self.open_run.moment)

    def target(self) -> tuple[Place, Place] | None:
        lit = visited_list(self.open_run.moment)
        if lit is None:
            return None
        line = self.open_run.timeline.encoded.coded[lit]
        return Place(line, 0), self.view.end_of(line)


class ScoresPane(RunPane):
    """The candidates for the next decision, in the order in which the heuristic ranks them."""

    title = "Scores"

    def contents(self) -> Sequence[Line]:
        notation = self.open_run.notation
        ranked = candidates(self.open_run.moment)
        if not ranked:
            return hint("Every variable has a value.")
        top = max(candidate.score for candidate in ranked)
        # Measuring every name would be slow on a large formula, so the first ones set the width.
        names = max(width(notation.lit(candidate.lit)) for candidate in ranked[:NAMES_MEASURED])
        bars = self.cells - names - SCORE_CELLS
        return LazyLines(
            len(ranked), lambda rank: score_line(notation, ranked[rank], top, names, bars)
        )

    def pinned(self) -> list[Line]:
        return caption_lines(self.open_run.moment, self.open_run.notation)

    def header(self) -> str:
        return faint("what to decide next")

    def footer(self) -> str:
        return scores_legend(self.open_run.moment)


class StatisticsPane(RunPane):
    """The solver's counters at this point of the run."""

    title = "Statistics"

    def contents(self) -> Sequence[Line]:
        moment = self.open_run.moment
        stats = copy(moment.stats)
        stats.visits = moment.visits
        return statistics_lines(
            moment.event_log, moment.position, stats, self.cells, self.open_run.clock
        )

    def header(self) -> str:
        return faint("up to this step")


class RunningPane(RunPane):
    """The counters that replace the other panes during a long step, when those are out of date."""

    title = "Running"

    def contents(self) -> Sequence[Line]:
        event_log, clock = self.open_run.timeline.event_log, self.open_run.clock
        return statistics_lines(event_log, event_log.length, event_log.stats, self.cells, clock)


class TheoryPane(RunPane):
    """What the trail means in the formula's theory, whose name is the pane's title."""

    def __init__(self, open_run: OpenRun, id: str | None) -> None:
        super().__init__(open_run, id)
        theory = open_run.timeline.formula.theory
        # For a formula without a theory, the title names the theories that it could have had.
        name = theory.name if theory else " or ".join(known.name for known in THEORIES)
        self.title = name.capitalize()

    def contents(self) -> Sequence[Line]:
        return theory_lines(self.open_run.moment, self.open_run.notation)

    def header(self) -> str:
        return faint("what the trail says")


class HelpersPane(RunPane):
    """The helper variables of the Tseitin encoding, each with its subformula and clauses."""

    title = "Helper variables"

    def contents(self) -> Sequence[Line]:
        moment, notation = self.open_run.moment, self.open_run.notation
        helpers = moment.formula.helpers
        if not helpers:
            return hint("This formula was already clauses, so it needed no helper variables.")
        # A helper takes one row for its subformula, one for each clause, and a blank row.
        rows = [
            (helper, row) for helper in helpers for row in range(len(helpers[helper].clauses) + 2)
        ]
        return LazyLines(len(rows), lambda n: helper_line(moment, notation, *rows[n]))

    def footer(self) -> str:
        has_helpers = bool(self.open_run.timeline.formula.helpers)
        return faint("each names a part of the formula") if has_helpers else ""


SIDE_PANES: dict[str, type[RunPane]] = {
    "watches": WatchesPane,
    "scores": ScoresPane,
    "statistics": StatisticsPane,
    "theory": TheoryPane,
    "helpers": HelpersPane,
}
