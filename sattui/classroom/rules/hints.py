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
            return phrases.conflict(latest.clause)
        case Model():
            return phrases.new_clause(Block, (-entry.lit for entry in reversed(student.trail)))
        case Conflict():
            return _after_conflict(student, phrases, latest.clause)
        case Learn():
            forced = phrases.because(latest.lits[0], latest.clause)
            return phrases.going_back(student.backjump_level(latest), forced)
        case (
            None | Decide() | Propagate() | Pure() | Backjump() | Backtrack() | Restart() | Forget()
        ):
            return _while_searching(student, phrases)
        case _:
            assert_never(latest)


def abstract_hint(student: StudentState, phrases: Phrases) -> str:
    """Do the same for the abstract rules, under which no clause has to be learned."""
    if isinstance(student.latest, End | Theory | Block | Model):
        return next_step_hint(student, phrases)
    if not student.false_clauses() and not isinstance(student.latest, Conflict):
        return _while_searching(student, phrases)
    decisions = [entry for entry in student.trail if entry.kind == "decision"]
    if not decisions:
        return _last_verdict(student)
    flip = phrases.going_back(student.level - 1, phrases.because(-decisions[-1].lit, "BK"))
    return f"{flip}; or a jump to a level where its literal follows"


def _last_verdict(student: StudentState) -> str:
    return "NO MORE MODELS" if student.models else "UNSAT"


def _after_conflict(student: StudentState, phrases: Phrases, clause: int) -> str:
    blamed = student.blamed(clause)
    if not blamed:
        return _last_verdict(student)
    if student.options.learns:
        return phrases.new_clause(Learn, first_derivation(student).learned)
    return phrases.going_back(blamed[-1].level - 1, phrases.because(-blamed[-1].lit, "BK"))


def _while_searching(student: StudentState, phrases: Phrases) -> str:
    false, units = student.false_and_unit_clauses()
    steps = [phrases.conflict(number) for number in false]
    steps += [phrases.because(lit, number) for number, lit in units.items()]
    if lits := student.theory_clause():
        steps.append(phrases.new_clause(Theory, lits))
    if steps:
        return either(steps)
    if student.may_say_sat:
        return "SAT"
    decision = f"a decision, such as {phrases.because(student.free_variables()[0], 'D')}"
    if student.allows_pure and (pure := student.first_pure_literal()):
        return f"the pure literal {phrases.because(pure, 'P')}, or {decision}"
    return decision
