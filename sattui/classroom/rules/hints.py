"""Hints that say what a student may write next."""

from sattui.classroom.rules.learned_clause_checker import first_derivation
from sattui.classroom.rules.mistake import Phrases, either
from sattui.classroom.rules.student_state import StudentState
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Block,
    Conflict,
    Decide,
    End,
    Forget,
    Learn,
    Model,
    Propagate,
    Pure,
    Restart,
    Theory,
)
from sattui.support.exhaustive import assert_never


def next_step_hint(student: StudentState, phrases: Phrases) -> str:
    """Describe the steps that may come next, in words that can follow "Next could be:"."""
    latest = student.latest
    match latest:
        case End():
            return "nothing more, as the run is over"
        case Theory() | Block():
            return f"FAIL {phrases.number(latest.clause)}"
        case Model():
            lits = phrases.lits(-entry.lit for entry in reversed(student.trail))
            return f"BLOCKING {phrases.number(len(student.clauses))}: {lits}"
        case Conflict():
            return _after_conflict(student, phrases, latest.clause)
        case Learn():
            forced = phrases.because(latest.lits[0], latest.clause)
            return _new_line(student.backjump_level(latest), forced)
        case (
            None | Decide() | Propagate() | Pure() | Backjump() | Backtrack() | Restart() | Forget()
        ):
            return _while_searching(student, phrases)
        case _:
            assert_never(latest)


def _after_conflict(student: StudentState, phrases: Phrases, clause: int) -> str:
    blamed = student.blamed(clause)
    if not blamed:
        return "NO MORE MODELS" if student.models else "UNSAT"
    if student.options.learns:
        lits = first_derivation(student).learned
        return f"LEARNED {phrases.number(len(student.clauses))}: {phrases.lits(lits)}"
    return _new_line(blamed[-1].level - 1, phrases.because(-blamed[-1].lit, "BK"))


def _new_line(level: int, step: str) -> str:
    return f"a new line with the trail up to the end of level {level}, and then {step}"


def _while_searching(student: StudentState, phrases: Phrases) -> str:
    false, units = student.false_and_unit_clauses()
    steps = [f"FAIL {phrases.number(number)}" for number in false]
    steps += [phrases.because(lit, number) for number, lit in units.items()]
    if lits := student.theory_clause():
        steps.append(f"THEORY {phrases.number(len(student.clauses))}: {phrases.lits(lits)}")
    if steps:
        return either(steps)
    free = student.free_variables()
    if not free:
        return "SAT"
    decision = f"a decision, such as {phrases.because(free[0], 'D')}"
    if student.allows_pure and (pure := student.first_pure_literal()):
        return f"the pure literal {phrases.because(pure, 'P')}, or {decision}"
    return decision
