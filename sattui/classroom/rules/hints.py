"""What may be written next, wherever a run stands."""

from sattui.classroom.rules.learned_clause_checker import derivations
from sattui.classroom.rules.mistake import Phrases, either
from sattui.classroom.rules.student_state import StudentState
from sattui.solver.events import Block, Conflict, End, Learn, Model, Theory


def advice(board: StudentState, say: Phrases) -> str:
    match board.latest:
        case End():
            return "nothing more, as the run is over"
        case Theory() | Block() as added:
            return f"FAIL {say.number(added.clause)}"
        case Model():
            lits = say.lits(-entry.lit for entry in reversed(board.trail))
            return f"BLOCKING {say.number(len(board.clauses))}: {lits}"
        case Conflict() as conflict:
            return _after_conflict(board, say, conflict.clause)
        case Learn() as learn:
            level = board.level_of(learn.lits[1]) if learn.lits[1:] else 0
            return _new_line(level, say.because(learn.lits[0], learn.clause))
    return _while_searching(board, say)


def _after_conflict(board: StudentState, say: Phrases, clause: int) -> str:
    blamed = board.blamed(clause)
    if not blamed:
        return "NO MORE MODELS" if board.models else "UNSAT"
    if board.options.learns:
        lits = next(derivations(board))[1].learned
        return f"LEARNED {say.number(len(board.clauses))}: {say.lits(lits)}"
    return _new_line(blamed[-1].level - 1, say.because(-blamed[-1].lit, "BK"))


def _new_line(level: int, step: str) -> str:
    return f"a new line with the trail up to the end of level {level}, and then {step}"


def _while_searching(board: StudentState, say: Phrases) -> str:
    false, units = board.urgent()
    steps = [f"FAIL {say.number(number)}" for number in false]
    steps += [say.because(lit, number) for number, lit in units.items()]
    if lits := board.theory_clause():
        steps.append(f"THEORY {say.number(len(board.clauses))}: {say.lits(lits)}")
    if steps:
        return either(steps)
    if not (free := board.free_variables()):
        return "SAT"
    decision = f"a decision, such as {say.because(free[0], 'D')}"
    lits = tuple(lit for variable in free for lit in (variable, -variable))
    if board.allows_pure and (pure := next(filter(board.is_pure, lits), 0)):
        return f"the pure literal {say.because(pure, 'P')}, or {decision}"
    return decision
