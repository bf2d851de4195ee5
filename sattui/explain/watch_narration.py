"""The explanation line for the small steps of propagation, which the key `w` goes through."""

from sattui.explain.markup import listing, mark
from sattui.explain.notation import Notation
from sattui.solver.events import Outcome, Take, Visit
from sattui.timeline.moment import Moment

MOST_LISTED = 5


def watch_sentence(moment: Moment, notation: Notation, step: Take | Visit) -> str:
    """Explain `step`, which is the latest step of `moment`."""
    if isinstance(step, Take):
        return _taking(moment, notation, step)
    return _visit(notation, step)


def _taking(moment: Moment, notation: Notation, step: Take) -> str:
    false = mark("false", notation.lit(-step.lit))
    start = f"Propagate {mark('true', notation.lit(step.lit))}: it makes {false} false."
    clauses = [notation.clause(number) for number in moment.watchers[-step.lit]]
    if not clauses:
        return f"{start} No clause watches {false}, so none needs a visit."
    named = listing(clauses, MOST_LISTED)
    return f"{start} Only the clauses that watch {false} need a visit: {named}."


def _visit(notation: Notation, step: Visit) -> str:
    old = mark("false", notation.lit(step.falsified))
    lit = notation.lit(step.lit)
    outcome = {
        Outcome.SATISFIED: f"The other watch, {lit}, is true, so nothing moves.",
        Outcome.MOVED: f"The watch moves to {lit}, which is not false.",
        Outcome.UNIT: f"It has nowhere to move, so the clause is unit and will force {lit}.",
        Outcome.FALSE: f"It cannot move, and the other, {lit}, is false: so is the clause.",
    }[step.outcome]
    return f"Visit {notation.clause_phrase(step.clause)}: its watch {old} is false. {outcome}"
