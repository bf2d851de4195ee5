"""Judging a learned clause: is it the scheme's, and if not, how far off is it?

A trace may leave reasons out, and the clause depends on them. So every way to fill them in is
tried, and the one that gives the student's clause is written back into the run.
"""

from collections.abc import Iterator, Sequence
from itertools import islice

from sattui.classroom.rules.mistake import Mistake, Phrases
from sattui.classroom.rules.student_state import StudentState
from sattui.solver.conflicts.resolution_steps import Derivation, derive
from sattui.solver.events import Conflict, Propagate

MOST_READINGS = 300  # past this, a sound and asserting clause gets the benefit of the doubt
SCHEME_RULES = {
    "1uip": "stops as soon as one literal of the current level is left",
    "2uip": "stops at one literal of the current level and one of the next-highest",
    "last-uip": "goes on until the decision is the one literal of the current level",
    "decision": "goes on until only decisions are left",
}

Reading = dict[int, int]  # from the index of an event to the clause that it is taken to name


def derivations(board: StudentState) -> Iterator[tuple[Reading, Derivation]]:
    """What the latest conflict teaches, under each reading of the clauses that were left out."""
    at = len(board.events) - 1
    waiting: list[Reading] = [{at: clause} for clause in reversed(board.meant[at])]
    options = board.options
    while waiting:
        reading = waiting.pop()
        trail = [e._replace(clause=reading[e.at]) if e.at in reading else e for e in board.trail]
        false = board.clauses[reading[at]]
        found = derive(trail, board.clauses.__getitem__, false, options.learn, options.minimize)
        yield reading, found
        # Only the reasons that were looked at can change the outcome.
        entries = {entry.lit: entry for entry in trail if entry.level and entry.clause is not None}
        used = [entries.pop(step.pivot) for step in found.resolutions if step.pivot in entries]
        if options.minimize in ("local", "recursive"):
            used += [entry for entry in entries.values() if entry.level < board.level]
        settled = dict(reading)
        for entry in used:
            if entry.at not in settled and entry.clause is not None:
                others = (clause for clause in board.meant[entry.at] if clause != entry.clause)
                waiting += [{**settled, entry.at: clause} for clause in others]
                settled[entry.at] = entry.clause


def judge_learned(board: StudentState, say: Phrases, lits: Sequence[int]) -> tuple[int, ...]:
    """The clause in the solver's order, if it is right. Otherwise raise the Mistake."""
    written = set(lits)
    if board.options.learn == "decision":  # books differ on whether level 0 is resolved away
        written -= {-entry.lit for entry in board.trail if entry.level == 0}
    readings = derivations(board)
    for reading, found in islice(readings, MOST_READINGS):
        if written == set(found.learned):
            _adopt(board, reading)
            return found.learned
    _require_sound(board, say, lits)
    _require_asserting(board, say, lits)
    if next(readings, None):
        return tuple(-entry.lit for entry in reversed(board.trail) if -entry.lit in written)
    expected = next(derivations(board))[1]
    why = (
        "This clause follows from the others and is asserting, but it is not the one that "
        f"{board.options.learn} learns: {_difference(board, written, expected)}."
    )
    raise Mistake("not the scheme's clause", why)


def _adopt(board: StudentState, reading: Reading) -> None:
    for at, clause in reading.items():
        event = board.events[at]
        assert isinstance(event, Propagate | Conflict)
        event.clause = clause
    board.trail[:] = [
        e._replace(clause=reading[e.at]) if e.at in reading else e for e in board.trail
    ]


def _require_sound(board: StudentState, say: Phrases, lits: Sequence[int]) -> None:
    if follows_by_propagation(board.clauses, lits):
        return
    assumed = say.listed(-lit for lit in lits) or "nothing"
    why = (
        "This clause does not follow by unit propagation from the clauses so far: "
        f"assume {assumed}, propagate, and no clause becomes false."
    )
    if lits and board.true.issuperset(lits):
        why += " Look at the signs: a learned clause negates literals of the trail."
    raise Mistake("clause does not follow", why)


def _require_asserting(board: StudentState, say: Phrases, lits: Sequence[int]) -> None:
    if not board.false.issuperset(lits):
        fault = f"{say.not_false(lits)}, and every literal must be false under the trail"
    else:
        newest = [lit for lit in dict.fromkeys(lits) if board.level_of(lit) == board.level]
        if len(newest) == 1:
            return
        fault = say.are(newest, "of") if newest else "no literal is of"
        fault += f" the current level, {board.level}, and exactly one must be"
    why = f"This clause follows from the others, but it is not asserting: {fault}."
    raise Mistake("clause not asserting", why)


def _difference(board: StudentState, written: set[int], expected: Derivation) -> str:
    missing = set(expected.learned) - written
    if written < set(expected.learned) and not any(map(board.level_of, missing)):
        return "literals of level 0 stay in the clause, unless --minimize is given"
    if not missing and written.issubset(expected.learned + expected.removed):
        return f"--minimize {board.options.minimize} takes more literals out"
    return f"it resolves on the newest literal each time, and {SCHEME_RULES[board.options.learn]}"


def follows_by_propagation(clauses: Sequence[Sequence[int]], lits: Sequence[int]) -> bool:
    """Whether making `lits` false leads to a conflict by unit propagation alone."""
    false, before = set(lits), -1
    if any(-lit in false for lit in lits):
        return True
    while len(false) > before:
        before = len(false)
        for clause in clauses:
            left = [lit for lit in clause if lit not in false]
            if not left:
                return True
            if len(left) == 1:
                false.add(-left[0])
    return False
