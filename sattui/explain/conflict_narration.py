"""The explanation line for a conflict, and for the steps that the solver takes after one."""

from collections.abc import Sequence

from sattui.explain.conflicts.conflict import Analysis
from sattui.explain.markup import key, listing, mark
from sattui.explain.notation import Notation, skipping
from sattui.explain.sentences import MOST_LISTED, bracketed, first_that_fits, now, now_clause
from sattui.solver.events import Backjump, Backtrack, Conflict, Learn, Propagate
from sattui.timeline.moment import Moment

MOST_CAUSES = 4  # The literals of a longer clause are not explained one by one.
MOST_CLAUSES_SEARCHED = 2_000  # With more, looking for other false clauses would slow a step down.
# These words say how one literal got its value, and how several did.
HOW_ASSIGNED = {
    "decision": ("was decided", "were decided"),
    "flip": ("came from a flip", "came from flips"),
    "pure": ("was pure", "were pure"),
}


def conflict_sentence(moment: Moment, notation: Notation, event: Conflict) -> str:
    """Say why the clause is false, and what to press. The reason gets the room first."""
    start = f"{mark('conflict', 'Conflict')}:"
    facts = _why_false(moment, notation, event.clause)
    endings = _after_conflict(moment, event)
    about_others = [*_other_false_clauses(moment, notation, event), ""]
    wordings = [
        f"{start} {fact}. {others}{ending}"
        for fact in facts
        for others in about_others
        for ending in endings
    ]
    return first_that_fits(*wordings)


def _other_false_clauses(moment: Moment, notation: Notation, event: Conflict) -> list[str]:
    """Return ways to say why this clause is the one that is named, if others are false too."""
    if moment.clause_count > MOST_CLAUSES_SEARCHED:
        return []
    others = [n for n in Analysis(moment, event.clause).false_clauses if n != event.clause]
    if not others:
        return []
    other = notation.clause_phrase(others[0], starts_sentence=True)
    which = f"{other} is" if len(others) == 1 else f"{len(others):,} more clauses are"
    is_chosen = any(choice.at == moment.position - 1 for choice in moment.event_log.choices)
    why = "was chosen" if is_chosen else "was found first"
    in_brief = f"{which} false too. " if is_chosen else f"{which} false too, but was not reached. "
    return [f"{which} false too, but {notation.clause_phrase(event.clause)} {why}. ", in_brief]


def _why_false(moment: Moment, notation: Notation, number: int) -> list[str]:
    """Return ways to say why a clause is false, the fullest first."""
    clause, lits = now_clause(notation, number), moment.clause(number)
    if not lits:
        return [f"{clause} is empty, so no literal can make it true"]
    if moment.kind(number) == "theory":
        contradiction = notation.theory_conflict(lits, MOST_LISTED)
        return [f"{clause} is false, because the trail says {contradiction}"]
    if moment.kind(number) == "blocking":
        return [f"{clause} is false, because it rules out the model that is on the trail"]
    if moment.formula.is_assumption(number):
        return [f"you assumed {notation.lit(lits[0])}, but {_causes(moment, notation, [-lits[0]])}"]
    wordings = []
    if len(lits) <= MOST_CAUSES:
        needs = f"{clause} needs {_any_of(notation, lits)}"
        causes = _causes(moment, notation, [-lit for lit in lits])
        wordings.append(f"{needs}, but {causes}")
        if len(lits) == 1:
            return wordings
        wordings.append(f"{needs}, but {'both' if len(lits) == 2 else 'all of them'} are false")
    newest = max(lits, key=lambda lit: moment.assigned[abs(lit)].at)
    last = _causes(moment, notation, [-newest])
    return [*wordings, f"all {len(lits):,} literals of {clause} are false, now that {last}"]


def _any_of(notation: Notation, lits: Sequence[int]) -> str:
    """Write `a`, `a or b`, or `a, b or c`."""
    *others, last = [mark("false", notation.lit(lit)) for lit in lits]
    return f"{', '.join(others)} or {last}" if others else last


def _causes(moment: Moment, notation: Notation, lits: Sequence[int]) -> str:
    """Say in a few words why `lits` are true, as in `x1 and x2 were decided, and C3 forced x4`."""
    entries = [moment.assigned[abs(lit)] for lit in lits]
    causes = []
    for kind, (one, several) in HOW_ASSIGNED.items():
        if names := [notation.lit(entry.lit) for entry in entries if entry.kind == kind]:
            causes.append(f"{listing(names)} {one if len(names) == 1 else several}")
    for entry in entries:
        if moment.formula.is_assumption(entry.clause):
            causes.append(f"you assumed {notation.lit(entry.lit)}")
        elif entry.clause is not None:
            causes.append(
                f"{notation.clause_phrase(entry.clause)} forced {notation.lit(entry.lit)}"
            )
    if len(causes) == 2 and len(lits) > 2:
        return ", and ".join(causes)  # One of the two already has an "and" in it.
    return listing(causes)


def _after_conflict(moment: Moment, event: Conflict) -> list[str]:
    """Return ways to say what comes next, the fullest first."""
    if event.level == 0:
        return ["At level 0 there is no decision to undo.", "No decision is left."]
    press, go_on = f"Press {key('a')}", f"or {key('c')} to go on."
    if moment.options.learns:
        full = f"{press} to see what the solver learns from it, {go_on}"
    else:
        full = f"{press} to see what led to it, {go_on}"
    return [full, f"{press} to analyse it, {go_on}", f"{press} to analyse it."]


def learning_sentence(notation: Notation, event: Learn) -> str:
    clause = now_clause(notation, event.clause)
    why = "it follows from the clauses that led to the conflict"
    purpose = "and stops the same mistake next time"
    how = f"Press {key('a')} to see how."
    in_full = f"Learn {clause} {bracketed(notation, event.lits)}"
    return first_that_fits(
        f"{in_full}: {why}, {purpose}. {how}",
        f"{in_full}: {why}. {how}",
        f"Learn {clause}: {why}, {purpose}. {how}",
    )


def backjump_sentence(moment: Moment, notation: Notation, event: Backjump) -> str:
    number = moment.clause_count - 1
    clause, lits = now_clause(notation, number), moment.clause(number)
    if len(lits) > 1:
        why = f"the highest level among the other literals of {clause}"
    else:
        why = f"since {clause} has one literal and needs no decision"
    return (
        f"Jump back to level {event.level}, {why}."
        f" There the clause will force {notation.lit(lits[0])}."
    )


def jumped_sentence(moment: Moment, notation: Notation, jump: Backjump, event: Propagate) -> str:
    """Tell three steps as one: a clause is learned, the search jumps, and the clause forces."""
    clause = now_clause(notation, event.clause)
    in_full = f"{clause} {bracketed(notation, moment.clause(event.clause))}"
    rest = (
        f"and jumped back to level {jump.level}{skipping(jump.skipped)}."
        f" There it forces {now(notation.lit(event.lit))}."
    )
    how = f"Press {key('a')} to see how it was learned."
    return first_that_fits(
        f"Learned {in_full} {rest} {how}",
        f"Learned {in_full} {rest}",
        f"Learned {clause} {rest} {how}",
    )


def backtrack_sentence(moment: Moment, notation: Notation, event: Backtrack) -> str:
    flipped, old = now(notation.lit(event.lit)), notation.lit(-event.lit)
    if event.culprits:
        if len(event.culprits) == 1:
            blamed, which = f"decision {old}", "it"
        else:
            names = [notation.lit(lit) for lit in event.culprits]
            blamed, which = f"decisions {listing(names, MOST_LISTED)}", "the latest"
        return (
            f"Only the {blamed} can be to blame, so flip {which} to {flipped} at"
            f" level {event.level}{skipping(event.skipped)}."
        )
    result = "has no model left" if moment.stats.blocked else "has failed"
    return (
        f"Backtrack: the latest decision, {old}, {result}, so undo it and try {flipped}."
        f" That is no longer a choice, so it joins level {event.level}."
    )
