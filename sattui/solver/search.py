"""The search: one loop for backtracking, DPLL, backjumping and CDCL.

The algorithms differ in two places. Backtracking's `propagate` forces nothing, and each has its
own answer to a conflict. A new generator can take over after any Decide or Backtrack event.
"""

from collections.abc import Generator, Iterator

from sattui.solver import apply_choices
from sattui.solver.clause import Clause
from sattui.solver.conflicts import backtrack, graph_backjumping, learning
from sattui.solver.conflicts.forgetting import forget
from sattui.solver.decide import decide
from sattui.solver.enumeration import block, checked_model
from sattui.solver.events import Conflict, Detail, End, Restart, Step, Theory
from sattui.solver.propagation import scan, watched, watched_fast
from sattui.solver.propagation.pure_literals import assign_pure
from sattui.solver.state import State

ANSWER_TO_A_CONFLICT = {
    "backtracking": backtrack.flip_latest,
    "dpll": backtrack.flip_latest,
    "backjumping": graph_backjumping.flip_culprit,
    "cdcl": learning.learn_and_backjump,
}


def search(state: State) -> Iterator[Step]:
    answer = ANSWER_TO_A_CONFLICT[state.options.algorithm]
    while True:
        conflict = yield from deduce(state)

        if conflict is None and state.trail.is_complete:
            model = checked_model(state)
            if not (state.options.all_models or state.choices.now(state.stats, "more")):
                yield end(state, "SAT", model)
                return
            conflict = yield from block(state, model)

        if conflict is None:
            yield next_move(state)
            continue

        state.stats.conflicts += 1
        yield Conflict(conflict.number, state.trail.level)
        recovered = state.trail.level > 0 and (yield from answer(state, conflict))
        if not recovered:
            yield end(state, "SAT" if state.stats.blocked else "UNSAT")
            return


def deduce(state: State) -> Generator[Step, None, Clause | None]:
    """Draw the consequences of the trail. Return a false clause, if that ends in one."""
    if state.choices and (conflict := (yield from apply_choices.follow(state))):
        return conflict
    conflict = (yield from assign_short(state)) if state.short else None
    if conflict := conflict or (yield from propagate(state)):
        return apply_choices.blamed(state) or conflict
    if state.theory and (lits := state.theory.explain_conflict(state.trail.lits)):
        # The theory would find this again, so the clause explains and is not kept.
        conflict = state.new_clause(lits)
        state.stats.theory_conflicts += 1
        yield Theory(conflict.number, state.encoded.decode(lits))
    return conflict


def assign_short(state: State) -> Generator[Step, None, Clause | None]:
    """The empty and one-literal clauses come first, since no watch can notice them."""
    while state.short and state.options.propagates:
        clause = state.short.popleft()
        state.stats.visits += 1
        if state.trail.falsifies(clause):
            return clause
        if not state.trail.satisfies(clause):
            yield state.force(clause.lits[0], clause)
    return None


def propagate(state: State) -> Generator[Step, None, Clause | None]:
    if not state.options.watches:
        return scan.propagate(state)
    return (
        watched.propagate(state) if state.detail is Detail.VISITS else watched_fast.propagate(state)
    )


def next_move(state: State) -> Step:
    """What to do when nothing is forced and nothing is false: most often, decide."""
    if state.choices and (lit := apply_choices.decision(state)):
        return decide(state, chosen=lit)
    if state.restarts.due(state.stats):
        state.undo_to(0)
        return Restart(state.restarts.begin_interval(state.stats))
    return forget(state) or assign_pure(state) or decide(state)


def end(state: State, result: str, model: tuple[int, ...] | None = None) -> End:
    stats = state.stats
    models = stats.blocked + (model is not None)
    return End(result, model, stats.decisions, stats.propagations, stats.conflicts, models)
