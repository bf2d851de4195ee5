"""This action copies a part of the run to the clipboard, as text."""

from sattui.explain.markup import key
from sattui.explain.panes.trails import line_at, line_count, line_text
from sattui.tui.actions.context import ActionContext


def copy(context: ActionContext) -> None:
    """Copy the chosen clause, or else the chosen trail. With no cursor, copy the current trail."""
    open_run, chosen = context.open_run, context.selection()
    timeline, notation = open_run.timeline, open_run.notation
    if chosen.clause is not None and context.active is context.clauses:
        lits = open_run.moment.clause(chosen.clause)
        context.copy(notation.clause_phrase(chosen.clause), [notation.disjunction(lits) or "□"])
    elif timeline.position:
        number = line_count(timeline.event_log, chosen.position or timeline.position) - 1
        trail, endings = line_at(timeline.event_log, timeline.position, number)
        context.copy("the trail", [line_text(notation, trail, endings)])
    else:
        open_run.show_message(f"There is no trail to copy yet. {key('d')} makes a decision.")
