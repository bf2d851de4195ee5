"""Checks that a learned clause is the one that the scheme gives, and explains it if it is not.

A trace may leave out reasons, but the learned clause depends on them. One way to fill them in is
called a reading. Every reading is tried, and the one that gives the student's clause is written
back into the run.
"""

from collections.abc import Iterator, Sequence
from itertools import islice

from sattui.classroom.rules.mistake import Mistake, Phrases
from sattui.classroom.rules.student_state import StudentState
from sattui.solver.assignment import Assignment
from sattui.solver.conflicts.resolution_steps import Derivation, derive
from sattui.solver.events import Conflict, Propagate

# If there are more readings than this, any sound and asserting clause is accepted.
MOST_READINGS = 300
SCHEME_RULES = {
    "1uip": "stops as soon as one literal of the current level is left",
    "2uip": "stops at one literal of the current level and one of the next-highest",
    "last-uip": "goes on until the decision is the one literal of the current level",
    "decision": "goes on until only decisions are left",
}

# A reading maps the index of an event to the clause that the event is assumed to name.
Reading = dict[int, int]


def derivations(student: StudentState) -> Iterator[tuple[Reading, Derivation]]:
    """Yield each reading, with the analysis of the latest conflict under that reading."""
    options = student.options
    conflict_at = len(student.events) - 1
    false_clauses = student.possible_clauses[conflict_at]
    waiting: list[Reading] = [{conflict_at: clause} for clause in reversed(false_clauses)]
    while waiting:
        reading = waiting.pop()
        trail = _with_reasons(student.trail, reading)
        false = student.clauses[reading[conflict_at]]
        found = derive(trail, student.clauses.__getitem__, false, options.learn, options.minimize)
        yield reading, found
        # Each new reading changes one reason and fixes the earlier ones, so none comes twice.
        fixed = dict(reading)
        for entry in _entries_used(student, trail, found):
            if entry.at in fixed or entry.clause is None:
                continue
            for clause in student.possible_clauses[entry.at]:
                if clause != entry.clause:
                    waiting.append({**fixed, entry.at: clause})
            fixed[entry.at] = entry.clause


def first_derivation(student: StudentState) -> Derivation:
    """Analyse the latest conflict with the reasons that are on the trail now."""
    _, derivation = next(derivations(student))
    return derivation


def _with_reasons(trail: list[Assignment], reading: Reading) -> list[Assignment]:
    """Return a copy of the trail that has the reasons of `reading`."""
    return [
        entry._replace(clause=reading[entry.at]) if entry.at in reading else entry
        for entry in trail
    ]


def _entries_used(
    student: StudentState, trail: list[Assignment], derivation: Derivation
) -> list[Assignment]:
    """Return the trail entries whose reasons can change the result of `derivation`."""
    forced = {entry.lit: entry for entry in trail if entry.level and entry.clause is not None}
    used = [forced.pop(step.pivot) for step in derivation.resolutions if step.pivot in forced]
    if student.options.minimize in ("local", "recursive"):
        used += [entry for entry in forced.values() if entry.level < student.level]
    return used


def check_learned_clause(
    student: StudentState, phrases: Phrases, lits: Sequence[int]
) -> tuple[int, ...]:
    """Return the clause in the solver's order. Raise Mistake if it is wrong."""
    written = set(lits)
    if student.options.learn == "decision":
        # Books differ on whether the literals of level 0 stay in the clause, so both are right.
        written -= {-entry.lit for entry in student.trail if entry.level == 0}
    readings = derivations(student)
    for reading, found in islice(readings, MOST_READINGS):
        if written == set(found.learned):
            _adopt(student, reading)
            return found.learned
    _require_sound(student, phrases, lits)
    _require_asserting(student, phrases, lits)
    if next(readings, None):  # There are too many readings to try them all.
        return tuple(-entry.lit for entry in reversed(student.trail) if -entry.lit in written)
    expected = first_derivation(student)
    why = (
        "This clause follows from the others and is asserting, but it is not the one that "
        f"{student.options.learn} learns: {_difference(student, written, expected)}."
    )
    raise Mistake("not the scheme's clause", why)


def _adopt(student: StudentState, reading: Reading) -> None:
    """Write the reasons of `reading` into the student's events and trail."""
    for at, clause in reading.items():
        event = student.events[at]
        assert isinstance(event, Propagate | Conflict)
        event.clause = clause
    student.trail[:] = _with_reasons(student.trail, reading)


def _require_sound(student: StudentState, phrases: Phrases, lits: Sequence[int]) -> None:
    """Raise Mistake unless the clause follows from the others by unit propagation."""
    if follows_by_propagation(student.clauses, lits):
        return
    assumed = phrases.listed(-lit for lit in lits) or "nothing"
    why = (
        "This clause does not follow by unit propagation from the clauses so far: "
        f"assume {assumed}, propagate, and no clause becomes false."
    )
    if lits and student.true.issuperset(lits):
        why += " Look at the signs: a learned clause negates literals of the trail."
    raise Mistake("clause does not follow", why)


def _require_asserting(student: StudentState, phrases: Phrases, lits: Sequence[int]) -> None:
    """Raise Mistake unless the clause is false and has one literal of the current level."""
    if not student.false.issuperset(lits):
        fault = f"{phrases.not_false(lits)}, and every literal must be false under the trail"
    else:
        newest = [lit for lit in dict.fromkeys(lits) if student.level_of(lit) == student.level]
        if len(newest) == 1:
            return
        fault = phrases.are(newest, "of") if newest else "no literal is of"
        fault += f" the current level, {student.level}, and exactly one must be"
    why = f"This clause follows from the others, but it is not asserting: {fault}."
    raise Mistake("clause not asserting", why)


def _difference(student: StudentState, written: set[int], expected: Derivation) -> str:
    """Say why the scheme gives another clause than the one that the student wrote."""
    missing = set(expected.learned) - written
    if written < set(expected.learned) and all(student.level_of(lit) == 0 for lit in missing):
        return "literals of level 0 stay in the clause, unless --minimize is given"
    if not missing and written.issubset(expected.learned + expected.removed):
        return f"--minimize {student.options.minimize} takes more literals out"
    rule = SCHEME_RULES[student.options.learn]
    return f"it resolves on the newest literal each time, and {rule}"


def follows_by_propagation(clauses: Sequence[Sequence[int]], lits: Sequence[int]) -> bool:
    """Return whether making `lits` false leads to a conflict by unit propagation alone."""
    false = set(lits)
    if any(-lit in false for lit in lits):
        return True  # A clause with a literal and its negation is always true.
    previous_count = -1
    while len(false) > previous_count:
        previous_count = len(false)
        for clause in clauses:
            left = [lit for lit in clause if lit not in false]
            if not left:
                return True
            if len(left) == 1:
                false.add(-left[0])
    return False
