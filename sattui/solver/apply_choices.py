"""Carrying out a person's choices. Each one is checked, so that no run shows an illegal step."""

from collections.abc import Generator

from sattui.solver.choices import Choice, IllegalChoice
from sattui.solver.clause import Clause
from sattui.solver.events import Detail, Step
from sattui.solver.literals import negate
from sattui.solver.propagation import pure_literals
from sattui.solver.propagation.scan import lowest_false
from sattui.solver.propagation.watched import move_watch
from sattui.solver.state import State
from sattui.solver.theory_check import add_theory_clause


def chosen_decision(state: State) -> int | None:
    """Return the literal that the user chose to decide now, if there is one."""
    choices = state.choices.now(state.stats, "decide")
    if not choices:
        return None
    _free_literal(state, choices[0])
    return choices[0].lit


def chosen_conflict(state: State) -> Clause | None:
    """Return the false clause that the user chose to report now, if there is one."""
    choices = state.choices.now(state.stats, "blame")
    if not choices:
        return None
    return _false_clause(state, choices[0])


def take_chosen_steps(state: State) -> Generator[Step, None, Clause | None]:
    """Take the chosen steps that replace propagation. If they end in a false clause, return it."""
    while True:
        for choice in state.choices.now(state.stats, "watch"):
            visit = _move_watch(state, choice)
            if state.detail >= Detail.VISITS:
                yield visit

        choices = state.choices.now(state.stats, "force", "pure", "restart", "fail", "theory")
        if not choices:
            return None
        if len(choices) > 1:
            raise IllegalChoice(choices[1])
        choice = choices[0]

        if choice.kind == "fail":
            return _false_clause(state, choice)
        if choice.kind == "theory":
            _require_theory_conflict(state, choice)
            return (yield from add_theory_clause(state, choice.lits))
        if choice.kind == "restart":
            _require(choice, state.options.learns)
            yield state.restart()
        elif choice.kind == "pure":
            yield _assign_pure(state, choice)
        else:
            yield _force(state, choice)


def _force(state: State, choice: Choice) -> Step:
    lit = _free_literal(state, choice)
    _require(choice, state.options.propagates or state.encoded.formula.is_assumption(choice.clause))
    reason = _clause(state, choice)
    not_false = [other for other in reason.lits if not state.trail.is_false[other]]
    _require(choice, not_false == [lit])
    return state.force(lit, reason)


def _assign_pure(state: State, choice: Choice) -> Step:
    lit = _free_literal(state, choice)
    _require(choice, pure_literals.pure_is_allowed(state))
    _require(choice, not pure_literals.is_in_unsatisfied_clause(state, negate(lit)))
    if not state.options.propagates:
        # Backtracking looks only at the newest literal, so it would miss an older conflict.
        _require(choice, lowest_false(state) is None)
    return pure_literals.make_pure(state, lit)


def _move_watch(state: State, choice: Choice) -> Step:
    _require(choice, state.options.watches and len(choice.lits) == 2)
    clause = _clause(state, choice)
    old, new = (_coded(state, choice, lit) for lit in choice.lits)
    _require(choice, old in (clause.first, clause.second) and state.trail.is_false[old])
    _require(choice, new in clause.rest and not state.trail.is_false[new])
    return move_watch(state, clause, old, new)


def _require_theory_conflict(state: State, choice: Choice) -> None:
    """Check that the chosen clause is false, and that the theory implies it."""
    _require(choice, len(set(choice.lits)) == len(choice.lits))
    for lit in choice.lits:
        _require(choice, state.trail.is_false[_coded(state, choice, lit)])
    theory = state.encoded.formula.theory
    negations = [-lit for lit in choice.lits]
    _require(choice, theory is not None and theory.conflict_in(negations) is not None)


def _free_literal(state: State, choice: Choice) -> int:
    lit = _coded(state, choice, choice.lit)
    _require(choice, state.trail.is_free(lit))
    return lit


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


def _require(choice: Choice, is_legal: bool) -> None:
    if not is_legal:
        raise IllegalChoice(choice)
