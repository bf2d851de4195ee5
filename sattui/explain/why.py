"""Why a literal is true, and where a clause came from."""

from sattui.explain.clauses import clause_text, require_clause
from sattui.explain.graph import Graph, graph_behind
from sattui.explain.notation import Notation
from sattui.explain.styled import BLANK, Line, key, listing
from sattui.formula.errors import UsageError
from sattui.formula.text import plural
from sattui.solver.events import Conflict, Propagate
from sattui.timeline.moment import Moment

UNFORCED = {
    "decision": "is a decision: nothing forced it, and it opened level {}",
    "flip": "is a flipped decision: its negation led only to conflicts, so it holds at level {}",
    "pure": "was pure at level {}: no unsatisfied clause had its negation",
}


def why_literal(moment: Moment, notation: Notation, lit: int) -> tuple[list[Line], Graph]:
    """The reason for a variable's value, and the graph that leads back to the decisions."""
    if not (entry := moment.assigned.get(abs(lit))):
        raise UsageError(f"{notation.lit(abs(lit))} has no value at this moment")
    name, graph = notation.lit(entry.lit), graph_behind(moment, [entry.lit])
    if entry.clause is None:
        return [Line(f"{name} {UNFORCED[entry.kind].format(entry.level)}."), BLANK], graph
    reason = f"{notation.clause(entry.clause)} ({clause_text(moment, notation, entry.clause)})"
    forced = f"{name} was forced at level {entry.level} by clause {reason}"
    roots = [notation.assignment(node) for node in graph.nodes if node.clause is None]
    rests = f"It goes back to {listing(roots, 20)}:" if roots else "It rests on no decision:"
    others = ", whose other literals are false" if graph.causes[entry.lit] else ""
    return [Line(f"{forced}{others}. {rests}"), BLANK], graph


def why_clause(moment: Moment, notation: Notation, number: int) -> tuple[list[Line], int | None]:
    """A clause's story so far, and the index of the conflict that it was learned from."""
    require_clause(moment, notation, number)
    history, kind = moment.history, moment.kind(number)
    born = 0 if kind == "original" else history.origin(number)[0]
    conflict = born - 1 if kind == "learned" else None
    origin = {
        "original": "It is one of the formula's own.",
        "blocking": "It was added to rule out a model that had been found.",
        "theory": "The theory of equality gave it, to explain a conflict.",
    }.get(kind)
    if conflict is not None and isinstance(event := history[conflict], Conflict):
        origin = (
            f"It was learned from conflict {history.count('conflict', born):,}, where clause"
            f" {notation.clause(event.clause)} was false. {key('a')} shows that analysis."
        )
    uses = [
        event
        for event in history.between(born, moment.position)
        if isinstance(event, (Propagate, Conflict)) and event.clause == number
    ]
    forced = sum(isinstance(event, Propagate) for event in uses)
    record = (
        f"{'So far' if kind == 'original' else 'Since then'} it has propagated"
        f" {plural(forced, 'time')} and been the false clause {plural(len(uses) - forced, 'time')}."
    )
    lines = [
        f"Clause {notation.clause(number)}: {clause_text(moment, notation, number)}",
        origin or "",
    ]
    lines += [record, *["It is now forgotten."] * moment.is_forgotten(number)]
    return list(map(Line, lines)), conflict
