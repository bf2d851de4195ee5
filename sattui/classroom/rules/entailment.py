"""Decides whether a clause follows from the clauses of a student's run."""

from collections.abc import Sequence
from contextlib import suppress

from sattui.classroom.rules.learned_clause_checker import follows_by_propagation
from sattui.classroom.rules.mistake import Mistake
from sattui.classroom.rules.model_search import TooHard, find_model
from sattui.classroom.rules.student_state import StudentState

MOST_CONFLICTS = 5_000


def counterexample(
    student: StudentState, lits: Sequence[int], without: int | None = None
) -> tuple[int, ...] | None:
    """Return a model of the clauses so far that makes `lits` false, or None if there is none.

    `without` is a clause to leave out, together with those that are forgotten.
    """
    if without is None:
        # Most clauses follow from the reasons on the trail, which is quick to see.
        used = [entry.clause for entry in student.trail if entry.clause is not None]
        nearby = [student.clauses[number] for number in (*used, *student.false_clauses())]
        if follows_by_propagation(nearby, lits):
            return None
    left_out = set() if without is None else {without, *student.unusable}
    clauses = [clause for number, clause in enumerate(student.clauses) if number not in left_out]
    clauses += [(-lit,) for lit in lits]
    with suppress(TooHard):
        return find_model(clauses, MOST_CONFLICTS, student.formula.theory)
    why = (
        f"A search of {MOST_CONFLICTS:,} conflicts could not tell whether this follows from the "
        "clauses. Learn the clauses that lead to it first."
    )
    raise Mistake("too big a step", why)
