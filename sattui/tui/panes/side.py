"""The panes that one key brings in beside the others."""

from collections.abc import Sequence
from copy import copy

from sattui.explain.markup import Line, width
from sattui.explain.panes.scores import candidates, caption_lines, score_line
from sattui.explain.panes.sparklines import statistics_lines
from sattui.explain.panes.theory import class_lines, helper_line
from sattui.explain.panes.watch_lists import visited_list, waiting_lines, watch_line
from sattui.tui.panes.base import RunPane, hint
from sattui.tui.rendering.viewport import Lazy, Place


class WatchesPane(RunPane):
    title = "Watches"

    def contents(self) -> Sequence[Line]:
        moment, notation = self.open_run.moment, self.open_run.notation
        if not moment.options.watches:
            return []
        lits = moment.event_log.encoded.in_file
        return Lazy(len(lits), lambda place: watch_line(moment, notation, lits[place]))

    def pinned(self) -> list[Line]:
        return waiting_lines(self.open_run.moment, self.open_run.notation)

    def target(self) -> tuple[Place, Place] | None:
        if (lit := visited_list(self.open_run.moment)) is None:
            return None
        line = self.open_run.timeline.encoded.coded[lit]
        return Place(line, 0), self.view.end_of(line)


class ScoresPane(RunPane):
    title = "Scores"

    def contents(self) -> Sequence[Line]:
        notation, ranked = self.open_run.notation, candidates(self.open_run.moment)
        if not ranked:
            return hint("Every variable has a value.")
        top = max(candidate.score for candidate in ranked)
        names = max(width(notation.lit(candidate.lit)) for candidate in ranked[:100])
        bars = self.cells - names - 12
        return Lazy(len(ranked), lambda rank: score_line(notation, ranked[rank], top, names, bars))

    def pinned(self) -> list[Line]:
        return caption_lines(self.open_run.moment, self.open_run.notation)


class StatisticsPane(RunPane):
    title = "Statistics"

    def contents(self) -> Sequence[Line]:
        moment = self.open_run.moment
        stats = copy(moment.stats)
        stats.visits = moment.visits
        return statistics_lines(
            moment.event_log, moment.position, stats, self.cells, self.open_run.clock
        )


class RunningPane(RunPane):
    """Stands in for all the others while a long step runs: they would be out of date."""

    title = "Running"

    def contents(self) -> Sequence[Line]:
        event_log, clock = self.open_run.timeline.event_log, self.open_run.clock
        return statistics_lines(event_log, event_log.length, event_log.stats, self.cells, clock)


class ClassesPane(RunPane):
    title = "Equality"

    def contents(self) -> Sequence[Line]:
        return class_lines(self.open_run.moment, self.open_run.notation)


class HelpersPane(RunPane):
    title = "Helper variables"

    def contents(self) -> Sequence[Line]:
        moment, notation = self.open_run.moment, self.open_run.notation
        helpers = moment.formula.helpers
        if not helpers:
            return hint("This formula was already clauses, so it needed no helper variables.")
        rows = [(v, row) for v in helpers for row in range(len(helpers[v].clauses) + 2)]
        return Lazy(len(rows), lambda n: helper_line(moment, notation, *rows[n]))


SIDE_PANES: dict[str, type[RunPane]] = {
    "watches": WatchesPane,
    "scores": ScoresPane,
    "statistics": StatisticsPane,
    "classes": ClassesPane,
    "helpers": HelpersPane,
}
