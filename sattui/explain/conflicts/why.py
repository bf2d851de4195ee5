"""This module explains why a literal is true, and where a clause came from."""

from sattui.explain.markup import BLANK, Line, key, listing
from sattui.explain.notation import Notation
from sattui.explain.panes.clauses import clause_text, require_clause
from sattui.explain.pictures.implication_graph import Graph, graph_behind
from sattui.solver.events import Conflict
from sattui.support.errors import UsageError
from sattui.support.strings import plural
from sattui.timeline.clause_usage import ClauseUsage
from sattui.timeline.moment import Moment

MOST_DECISIONS_LISTED = 20
UNFORCED = {
    "decision": "is a decision: nothing forced it, and it opened level {}",
    "flip": "is a flipped decision: its negation {result}, so it holds at level {}",
    "pure": "was pure at level {}: no unsatisfied clause had its negation",
}
ORIGINS = {
    "original": "It is one of the formula's own.",
    "blocking": "It was added to rule out a model that had been found.",
}


def why_literal(moment: Moment, notation: Notation, lit: int) -> tuple[list[Line], Graph]:
    """Return the reason for a variable's value, and the graph that leads back to the decisions."""
    entry = moment.assigned.get(abs(lit))
    if entry is None:
        raise UsageError(f"{notation.lit(abs(lit))} has no value at this moment")
    name = notation.lit(entry.lit)
    graph = graph_behind(moment, [entry.lit])
    if entry.clause is None:
        result = "has no model left to find" if moment.stats.blocked else "led only to conflicts"
        reason = UNFORCED[entry.kind].format(entry.level, result=result)
        return [Line(f"{name} {reason}."), BLANK], graph
    reason = f"{notation.clause(entry.clause)} ({clause_text(moment, notation, entry.clause)})"
    text = f"{name} was forced at level {entry.level} by clause {reason}"
    if graph.causes[entry.lit]:
        text += ", whose other literals are false"
    roots = [notation.assignment(node) for node in graph.nodes if node.clause is None]
    if roots:
        text += f". It goes back to {listing(roots, MOST_DECISIONS_LISTED)}:"
    else:
        text += ". It rests on no decision:"
    return [Line(text), BLANK], graph


def source_conflict(moment: Moment, number: int) -> int | None:
    """Return the index of the conflict that a clause was learned from, if it was learned."""
    if moment.kind(number) != "learned":
        return None
    learn_index, _ = moment.event_log.clause_origin(number)
    return learn_index - 1


def why_clause(moment: Moment, notation: Notation, number: int) -> list[Line]:
    """Show a clause, and say where it came from."""
    require_clause(moment, notation, number)
    lines = [
        Line(f"Clause {notation.clause(number)}: {clause_text(moment, notation, number)}"),
        Line(_origin(moment, notation, number)),
    ]
    if moment.is_forgotten(number):
        lines.append(Line("It is now forgotten."))
    return lines


def _origin(moment: Moment, notation: Notation, number: int) -> str:
    if moment.kind(number) == "theory":
        return f"The {notation.theory_name()} gave it, to explain one conflict. It is not kept."
    index = source_conflict(moment, number)
    if index is None:
        return ORIGINS[moment.kind(number)]
    conflict = moment.event_log[index]
    assert isinstance(conflict, Conflict)
    return (
        f"It was learned from conflict {moment.event_log.count('conflict', index + 1):,}, where"
        f" clause {notation.clause(conflict.clause)} was false. {key('a')} shows that analysis."
    )


def usage_line(uses: ClauseUsage) -> Line:
    """Say how often the search has used a clause."""
    counts = (
        f"propagated {plural(uses.propagations, 'time')}"
        f" and been the false clause {plural(uses.conflicts, 'time')}"
    )
    return Line(f"So far it has {counts}." if uses.counted else f"Still counting: it has {counts}.")
