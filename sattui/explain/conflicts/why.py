"""Why a literal is true, and where a clause came from."""

from sattui.explain.markup import BLANK, Line, key, listing
from sattui.explain.notation import Notation
from sattui.explain.panes.clauses import clause_text, require_clause
from sattui.explain.pictures.implication_graph import Graph, graph_behind
from sattui.solver.events import Conflict
from sattui.support.errors import UsageError
from sattui.support.strings import plural
from sattui.timeline.clause_usage import ClauseUsage
from sattui.timeline.moment import Moment

UNFORCED = {
    "decision": "is a decision: nothing forced it, and it opened level {}",
    "flip": "is a flipped decision: its negation {fate}, so it holds at level {}",
    "pure": "was pure at level {}: no unsatisfied clause had its negation",
}
ORIGINS = {
    "original": "It is one of the formula's own.",
    "blocking": "It was added to rule out a model that had been found.",
    "theory": "The theory of equality gave it, to explain one conflict. It is not kept.",
}


def why_literal(moment: Moment, notation: Notation, lit: int) -> tuple[list[Line], Graph]:
    """The reason for a variable's value, and the graph that leads back to the decisions."""
    if not (entry := moment.assigned.get(abs(lit))):
        raise UsageError(f"{notation.lit(abs(lit))} has no value at this moment")
    name, graph = notation.lit(entry.lit), graph_behind(moment, [entry.lit])
    if entry.clause is None:
        fate = "has no model left to find" if moment.stats.blocked else "led only to conflicts"
        return [
            Line(f"{name} {UNFORCED[entry.kind].format(entry.level, fate=fate)}."),
            BLANK,
        ], graph
    reason = f"{notation.clause(entry.clause)} ({clause_text(moment, notation, entry.clause)})"
    forced = f"{name} was forced at level {entry.level} by clause {reason}"
    roots = [notation.assignment(node) for node in graph.nodes if node.clause is None]
    rests = f"It goes back to {listing(roots, 20)}:" if roots else "It rests on no decision:"
    others = ", whose other literals are false" if graph.causes[entry.lit] else ""
    return [Line(f"{forced}{others}. {rests}"), BLANK], graph


def source_conflict(moment: Moment, number: int) -> int | None:
    """The index of the conflict that a clause was learned from, if it was."""
    return moment.event_log.origin(number)[0] - 1 if moment.kind(number) == "learned" else None


def why_clause(moment: Moment, notation: Notation, number: int) -> list[Line]:
    require_clause(moment, notation, number)
    event_log, conflict = moment.event_log, source_conflict(moment, number)
    if conflict is not None and isinstance(event := event_log[conflict], Conflict):
        origin = (
            f"It was learned from conflict {event_log.count('conflict', conflict + 1):,}, where"
            f" clause {notation.clause(event.clause)} was false. {key('a')} shows that analysis."
        )
    else:
        origin = ORIGINS[moment.kind(number)]
    lines = [f"Clause {notation.clause(number)}: {clause_text(moment, notation, number)}", origin]
    return list(map(Line, [*lines, *["It is now forgotten."] * moment.is_forgotten(number)]))


def uses_line(uses: ClauseUsage) -> Line:
    counts = (
        f"propagated {plural(uses.propagations, 'time')}"
        f" and been the false clause {plural(uses.conflicts, 'time')}"
    )
    return Line(f"So far it has {counts}." if uses.counted else f"Still counting: it has {counts}.")
