"""Carrying out a person's choices. Each is checked, so that no run shows an illegal step."""

from collections.abc import Generator

from sattui.solver.choices import Choice, IllegalChoice
from sattui.solver.clause import Clause
from sattui.solver.events import Detail, Restart, Step, Theory
from sattui.solver.propagation.pure_literals import is_wanted, make_pure, pure_is_allowed
from sattui.solver.propagation.scan import lowest_false
from sattui.solver.propagation.watched import move_watch
from sattui.solver.state import State
from sattui.theories.equality import is_consistent


def decision(state: State) -> int | None:
    for choice in state.choices.now(state.stats, "decide"):
        _require(choice, state.trail.is_free(_coded(state, choice, choice.lit)))
        return choice.lit
    return None


def blamed(state: State) -> Clause | None:
    for choice in state.choices.now(state.stats, "blame"):
        return _false_clause(state, choice)
    return None


def follow(state: State) -> Generator[Step, None, Clause | None]:
    """Take the steps that stand in for propagation. Return the false clause if they end in one."""
    while True:
        for choice in state.choices.now(state.stats, "watch"):
            visit = _move(state, choice)
            if state.detail >= Detail.VISITS:
                yield visit
        match state.choices.now(state.stats, "force", "pure", "restart", "fail", "theory"):
            case [Choice(kind="fail") as choice]:
                return _false_clause(state, choice)
            case [Choice(kind="theory") as choice]:
                clause = _theory_clause(state, choice)
                yield Theory(clause.number, choice.lits)
                return clause
            case [choice]:
                yield _step(state, choice)
            case [_, second, *_]:
                raise IllegalChoice(second)
            case _:
                return None


def _step(state: State, choice: Choice) -> Step:
    if choice.kind == "restart":
        _require(choice, state.options.learns)
        state.undo_to(0)
        return Restart(state.restarts.begin_interval(state.stats))
    lit = _coded(state, choice, choice.lit)
    _require(choice, state.trail.is_free(lit))
    if choice.kind == "pure":
        _require(choice, pure_is_allowed(state) and not is_wanted(state, lit ^ 1))
        # Backtracking looks at the newest literal alone, and would miss an older conflict.
        _require(choice, state.options.propagates or not lowest_false(state))
        return make_pure(state, lit)
    _require(choice, state.options.propagates)
    reason = _clause(state, choice)
    _require(choice, [other for other in reason.lits if not state.trail.is_false[other]] == [lit])
    return state.force(lit, reason)


def _move(state: State, choice: Choice) -> Step:
    _require(choice, state.options.watches and len(choice.lits) == 2)
    clause, is_false = _clause(state, choice), state.trail.is_false
    old, new = (_coded(state, choice, lit) for lit in choice.lits)
    _require(choice, old in (clause.first, clause.second) and is_false[old])
    _require(choice, new in clause.rest and not is_false[new])
    return move_watch(state, clause, old, new)


def _theory_clause(state: State, choice: Choice) -> Clause:
    _require(choice, len(set(choice.lits)) == len(choice.lits))
    clause = state.new_clause(_coded(state, choice, lit) for lit in choice.lits)
    holds = not is_consistent(state.encoded.formula, tuple(-lit for lit in choice.lits))
    _require(choice, holds and state.trail.falsifies(clause))
    state.stats.theory_conflicts += 1
    return clause


def _false_clause(state: State, choice: Choice) -> Clause:
    clause = _clause(state, choice)
    _require(choice, state.trail.falsifies(clause))
    return clause


def _clause(state: State, choice: Choice) -> Clause:
    _require(choice, choice.clause in state.clauses)
    return state.clauses[choice.clause]


def _coded(state: State, choice: Choice, lit: int) -> int:
    _require(choice, lit in state.encoded.coded)
    return state.encoded.coded[lit]


def _require(choice: Choice, legal: bool) -> None:
    if not legal:
        raise IllegalChoice(choice)
