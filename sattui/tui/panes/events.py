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
        timeline = self.session.timeline
        if timeline.position:
            return self.growing(timeline.history.count("row", timeline.position), self._line)
        if self.session.clause_view.discreet:  # in practice, the comment may give an answer away
            return hint("No event yet.")
        comment = map(self.session.notation.text, timeline.formula.comment.splitlines())
        return [*hint("No event yet."), BLANK, *map(Line, comment)]

    def _line(self, number: int) -> Line:
        timeline = self.session.timeline
        history = timeline.history
        span = row_span(history, timeline.position, number)
        events = list(history.between(span.start, span.stop))
        text = row_text(self.session.notation, events)
        if isinstance(events[0], Conflict):
            point = Breakpoint("conflict", history.count("conflict", span.stop))
            text += f" {BREAKPOINT}" * (point in timeline.breakpoints)
        return Line(text, hang="    ")

    def target(self) -> tuple[Place, Place]:
        place = self.view.end if self.session.timeline.position else Place(0, 0)
        return place, place

    def footer(self) -> str:
        numbers = sorted(n for kind, n in self.session.timeline.breakpoints if kind == "conflict")
        return f"{BREAKPOINT} {faint('conflict')} {' '.join(map(str, numbers))}" if numbers else ""

    def selection_at(self, line: int) -> Selection:
        timeline = self.session.timeline
        if not timeline.position:
            return Selection()
        span = row_span(timeline.history, timeline.position, line)
        event = timeline.history[span.stop - 1]
        if isinstance(event, Conflict):
            return Selection(span.stop, clause=event.clause, conflict=span.start)
        lit = getattr(event, "lit", None)
        return Selection(span.stop, lit, None if lit else getattr(event, "clause", None))
