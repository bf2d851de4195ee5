"""The event list. Before the first event it shows what the file says of itself."""

from collections.abc import Sequence

from sattui.explain.markup import BLANK, Line, faint
from sattui.explain.panes.clauses import BREAKPOINT
from sattui.explain.panes.event_rows import row_span, row_text
from sattui.solver.events import Conflict
from sattui.timeline.breakpoints import Breakpoint
from sattui.tui.panes.base import RunPane, Selection, hint
from sattui.tui.rendering.viewport import Place


class EventsPane(RunPane):
    title = "Events"
    selectable = True
    keys = (("↑↓", "choose"), ("Enter", "go, or analyse FAIL"), ("y", "why"))

    def contents(self) -> Sequence[Line]:
        timeline = self.open_run.timeline
        if timeline.position:
            return self.growing(timeline.event_log.count("row", timeline.position), self._line)
        if self.open_run.clause_view.discreet:  # in practice, the comment may give an answer away
            return hint("No event yet.")
        comment = map(self.open_run.notation.text, timeline.formula.comment.splitlines())
        return [*hint("No event yet."), BLANK, *map(Line, comment)]

    def _line(self, number: int) -> Line:
        timeline = self.open_run.timeline
        event_log = timeline.event_log
        span = row_span(event_log, timeline.position, number)
        events = list(event_log.between(span.start, span.stop))
        text = row_text(self.open_run.notation, events)
        if isinstance(events[0], Conflict):
            point = Breakpoint("conflict", event_log.count("conflict", span.stop))
            text += f" {BREAKPOINT}" * (point in timeline.breakpoints)
        return Line(text, hang="    ")

    def target(self) -> tuple[Place, Place]:
        place = self.view.end if self.open_run.timeline.position else Place(0, 0)
        return place, place

    def footer(self) -> str:
        numbers = sorted(n for kind, n in self.open_run.timeline.breakpoints if kind == "conflict")
        return f"{BREAKPOINT} {faint('conflict')} {' '.join(map(str, numbers))}" if numbers else ""

    def selection_at(self, line: int) -> Selection:
        timeline = self.open_run.timeline
        if not timeline.position:
            return Selection()
        span = row_span(timeline.event_log, timeline.position, line)
        event = timeline.event_log[span.stop - 1]
        if isinstance(event, Conflict):
            return Selection(span.stop, clause=event.clause, conflict=span.start)
        lit = getattr(event, "lit", None)
        return Selection(span.stop, lit, None if lit else getattr(event, "clause", None))
