"""The literal and the clause that the latest step is about. They stand out in every pane."""

from sattui.solver.event_effects import assigned_literal, named_clause
from sattui.solver.events import End, Forget, Take, Visit
from sattui.timeline.moment import Moment


def current_clause(moment: Moment) -> int | None:
    """Return the clause that the latest step is about."""
    step = moment.step
    if isinstance(step, End) and step.model is None and not step.error:
        # A run that ends without a model points at its last conflict.
        step = moment.event_log[moment.position - 2]
    if step is None or isinstance(step, Take):
        return None
    if isinstance(step, Visit):
        return step.clause
    if isinstance(step, Forget):
        return step.clauses[0]
    return named_clause(step)


def current_literal(moment: Moment) -> int | None:
    """Return the literal of the trail that the latest step is about."""
    step = moment.step
    if step is None:
        return None
    if isinstance(step, Take):
        return step.lit
    if isinstance(step, Visit):
        return -step.falsified
    return assigned_literal(step)
