"""The events pane lists the events so far."""

from collections.abc import Sequence

from sattui.explain.markup import Line, faint
from sattui.explain.panes.clauses import BREAKPOINT
from sattui.explain.panes.event_rows import conflict_behind, row_span, row_text
from sattui.explain.pictures.picture import Selection
from sattui.solver.event_effects import assigned_literal, named_clause
from sattui.solver.events import Conflict, Propagate
from sattui.timeline.breakpoints import Breakpoint
from sattui.tui.panes.base import RunPane, hint
from sattui.tui.rendering.viewport import Place

WIDE = 26  # From this many cells on, a decision has room for its level.
# A long series of propagations shows between one and two times this many, and counts the others.
LITERALS_SHOWN = 20


class EventsPane(RunPane):
    """The list of events. One line may stand for several events that belong together."""

    title = "Events"
    selectable = True
    keys = (("↑↓", "choose"), ("Enter", "go, or analyse a conflict"), ("y", "why"))

    def contents(self) -> Sequence[Line]:
        timeline = self.open_run.timeline
        if not timeline.position:
            return hint("No event yet.")
        return self.growing(timeline.event_log.count("row", timeline.position), self._line)

    def _line(self, number: int) -> Line:
        timeline, notation = self.open_run.timeline, self.open_run.notation
        event_log = timeline.event_log
        span = row_span(event_log, timeline.position, number)
        counted = max(len(span) // LITERALS_SHOWN - 1, 0) * LITERALS_SHOWN
        if not notation.textbook:
            counted = 0
        events = list(event_log.between(span.start + counted, span.stop))
        is_latest = span.stop == timeline.position and not timeline.moment.between_events
        text = row_text(notation, events, brief=self.cells < WIDE, is_now=is_latest)
        if counted:
            verb, literals = text.split(" ", 1)
            text = f"{verb} {faint(f'{counted:,} literals, then')} {literals}"
        if isinstance(events[0], Conflict):
            point = Breakpoint("conflict", event_log.count("conflict", span.stop))
            if point in timeline.breakpoints:
                text += f" {BREAKPOINT}"
        is_indented = notation.textbook and isinstance(events[0], Propagate)
        return Line(text, "  " if is_indented else "", hang="    ")

    def target(self) -> tuple[Place, Place]:
        end = self.view.end
        # Of a long row, the newest propagation matters most, and otherwise the first words.
        is_propagation = isinstance(self.open_run.moment.event, Propagate)
        return end if is_propagation else Place(end.line, 0), end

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
        event_log = timeline.event_log
        span = row_span(event_log, timeline.position, line)
        event = event_log[span.stop - 1]
        conflict = conflict_behind(event_log, span.stop - 1)
        lit = assigned_literal(event)
        if lit is not None:
            return Selection(span.stop, lit=lit, conflict=conflict)
        return Selection(span.stop, clause=named_clause(event), conflict=conflict)
