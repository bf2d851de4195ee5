"""The events pane lists the events so far. Before the first one it shows the file's comment."""

from collections.abc import Sequence

from sattui.explain.markup import BLANK, Line, faint
from sattui.explain.panes.clauses import BREAKPOINT
from sattui.explain.panes.event_rows import row_span, row_text
from sattui.explain.pictures.picture import Selection
from sattui.solver.event_effects import assigned_literal, named_clause
from sattui.solver.events import Conflict
from sattui.timeline.breakpoints import Breakpoint
from sattui.tui.panes.base import RunPane, hint
from sattui.tui.rendering.viewport import Place


class EventsPane(RunPane):
    """The list of events. One line may stand for several events that belong together."""

    title = "Events"
    selectable = True
    keys = (("↑↓", "choose"), ("Enter", "go, or analyse FAIL"), ("y", "why"))

    def contents(self) -> Sequence[Line]:
        timeline = self.open_run.timeline
        if timeline.position:
            return self.growing(timeline.event_log.count("row", timeline.position), self._line)
        # In practice mode the comment is hidden, because it may give an answer away.
        if self.open_run.clause_view.discreet:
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
            if point in timeline.breakpoints:
                text += f" {BREAKPOINT}"
        return Line(text, hang="    ")

    def target(self) -> tuple[Place, Place]:
        place = self.view.end if self.open_run.timeline.position else Place(0, 0)
        return place, place

    def footer(self) -> str:
        breakpoints = self.open_run.timeline.breakpoints
        numbers = sorted(number for kind, number in breakpoints if kind == "conflict")
        if not numbers:
            return ""
        return f"{BREAKPOINT} {faint('conflict')} {' '.join(map(str, numbers))}"

    def selection_at(self, line: int) -> Selection:
        timeline = self.open_run.timeline
        if not timeline.position:
            return Selection()
        span = row_span(timeline.event_log, timeline.position, line)
        event = timeline.event_log[span.stop - 1]
        if isinstance(event, Conflict):
            return Selection(span.stop, clause=event.clause, conflict=span.start)
        lit = assigned_literal(event)
        if lit is not None:
            return Selection(span.stop, lit=lit)
        return Selection(span.stop, clause=named_clause(event))
