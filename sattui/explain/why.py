"""This module explains why a literal is true, and where a clause came from."""

from sattui.explain.assumptions import the_assumptions
from sattui.explain.conflicts.implication_graph import Graph, graph_behind
from sattui.explain.markup import BLANK, Line, key, listing, plain
from sattui.explain.notation import Notation
from sattui.explain.panes.clauses import clause_text, require_clause
from sattui.explain.sentences import now, now_clause
from sattui.solver.assignment import Assignment
from sattui.solver.event_effects import assigned_literal
from sattui.solver.events import Conflict
from sattui.support.errors import UsageError
from sattui.support.strings import plural
from sattui.timeline.clause_usage import ClauseUsage
from sattui.timeline.moment import Moment

MOST_DECISIONS_LISTED = 20
MOST_EVENTS_SEARCHED = 20_000  # Reading further back would keep a key waiting.
UNFORCED = {
    "decision": "is a decision: nothing forced it, so the solver guessed. It opened level {level}",
    "flip": "is a flipped decision: {opposite} {result}, so it holds at level {level}",
    "pure": "was pure at level {level}: no unsatisfied clause had {opposite}",
}
ROOT_NOUNS = {"decision": "decision", "flip": "flipped decision", "pure": "pure literal"}
ORIGINS = {
    "original": "It is one of the formula's own.",
    "blocking": "It was added to rule out a model that had been found.",
}


def why_literal(moment: Moment, notation: Notation, lit: int) -> tuple[list[Line], Graph]:
    """Return the reason for a variable's value, and the graph that leads back to the decisions."""
    entry = moment.assigned.get(abs(lit))
    if entry is None:
        raise UsageError(f"{plain(notation.lit(abs(lit)))} has no value at this moment")
    graph = graph_behind(moment, [entry.lit])
    if entry.clause is None:
        text = _why_unforced(moment, notation, entry)
    elif moment.formula.is_assumption(entry.clause):
        text = f"{now(notation.lit(entry.lit))} is true because you assumed it, with --assume."
    else:
        text = f"{_why_forced(moment, notation, entry, entry.clause)} {_roots(notation, graph)}"
    return [Line(text), BLANK], graph


def last_made_true(moment: Moment, lit: int) -> int | None:
    """Return the position at which `lit` last became true, if that was not long ago."""
    start = max(moment.position - MOST_EVENTS_SEARCHED, 0)
    events = enumerate(moment.event_log.between(start, moment.position), start + 1)
    return max((at for at, event in events if assigned_literal(event) == lit), default=None)


def _why_unforced(moment: Moment, notation: Notation, entry: Assignment) -> str:
    result = "has no model left to find" if moment.stats.blocked else "led only to conflicts"
    opposite = notation.lit(-entry.lit)
    reason = UNFORCED[entry.kind].format(level=entry.level, opposite=opposite, result=result)
    return f"{now(notation.lit(entry.lit))} {reason}."


def _why_forced(moment: Moment, notation: Notation, entry: Assignment, reason: int) -> str:
    clause = f"{now_clause(notation, reason)} ({clause_text(moment, notation, reason)})"
    why = (
        "whose other literals are false"
        if len(moment.clause(reason)) > 1
        else "which has no other literal"
    )
    return f"{now(notation.lit(entry.lit))} was forced at level {entry.level} by {clause}, {why}."


def _roots(notation: Notation, graph: Graph) -> str:
    """Name the literals of the graph that nothing forced."""
    roots = [node for node in graph.nodes if node.clause is None]
    if not roots:
        is_assumption = notation.formula.is_assumption
        assumed = [node.lit for node in graph.nodes if is_assumption(node.clause)]
        only = f", but on {the_assumptions(notation, assumed)}" if assumed else ""
        return f"It rests on no decision{only}."
    if not notation.textbook:
        marked = [notation.assignment(node) for node in roots]
        return f"It goes back to {listing(marked, MOST_DECISIONS_LISTED)}."
    groups = []
    for kind, noun in ROOT_NOUNS.items():
        if lits := [notation.lit(node.lit) for node in roots if node.kind == kind]:
            nouns = noun if len(lits) == 1 else f"{noun}s"
            groups.append(f"the {nouns} {listing(lits, MOST_DECISIONS_LISTED)}")
    return f"It goes back to {', and '.join(groups)}."


def source_conflict(moment: Moment, number: int) -> int | None:
    """Return the index of the conflict that a clause was learned from, if it was learned."""
    if moment.kind(number) != "learned":
        return None
    learn_index, _ = moment.event_log.clause_origin(number)
    return learn_index - 1


def why_clause(moment: Moment, notation: Notation, number: int) -> list[Line]:
    """Show a clause, and say where it came from."""
    require_clause(moment, notation, number)
    name = notation.clause_phrase(number, starts_sentence=True)
    lines = [
        Line(f"{name}: {clause_text(moment, notation, number)}"),
        Line(_origin(moment, notation, number)),
    ]
    if moment.is_forgotten(number):
        lines.append(Line("It is now forgotten: the solver has deleted it."))
    return lines


def _origin(moment: Moment, notation: Notation, number: int) -> str:
    if moment.kind(number) == "theory":
        return f"The {notation.theory_name()} gave it, to explain one conflict. It is not kept."
    if moment.formula.is_assumption(number):
        return "It is not in the formula. It stands for one of your assumptions."
    index = source_conflict(moment, number)
    if index is None:
        return ORIGINS[moment.kind(number)]
    conflict = moment.event_log[index]
    assert isinstance(conflict, Conflict)
    return (
        f"It was learned from conflict {moment.event_log.count('conflict', index + 1):,}, where"
        f" {notation.clause_phrase(conflict.clause)} was false. Press {key('a')} to see how."
    )


def usage_line(uses: ClauseUsage) -> Line:
    """Say how often the search has used a clause."""
    counts = (
        f"propagated {plural(uses.propagations, 'time')}"
        f" and been the false clause {plural(uses.conflicts, 'time')}"
    )
    return Line(f"So far it has {counts}." if uses.counted else f"Still counting: it has {counts}.")
