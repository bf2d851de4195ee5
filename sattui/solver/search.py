"""The search: one loop for backtracking, DPLL, backjumping and CDCL. Start reading here.

The algorithms differ in only two places. Backtracking does no unit propagation, and each algorithm
has its own answer to a conflict.

The search is a generator. It yields an event for each thing that it does, and waits until the
next event is asked for. After any Decide or Backtrack event, a new generator can take over.
"""

from collections.abc import Generator, Iterator

from sattui.solver import apply_choices
from sattui.solver.clause import Clause
from sattui.solver.conflicts import backtrack, graph_backjumping, learning
from sattui.solver.conflicts.forgetting import forget
from sattui.solver.decide import decide
from sattui.solver.early_stop import stops_early
from sattui.solver.enumeration import block, checked_model
from sattui.solver.events import Conflict, Detail, End, Step, Take, Visit
from sattui.solver.propagation import occurrences, scan, watched, watched_fast
from sattui.solver.propagation.pure_literals import assign_pure
from sattui.solver.propagation.short_clauses import assign_short_clauses
from sattui.solver.propagation.visits import only_events
from sattui.solver.state import State
from sattui.solver.theory_check import check_theory
from sattui.support.errors import InputError

ANSWER_TO_A_CONFLICT = {
    "backtracking": backtrack.flip_latest,
    "dpll": backtrack.flip_latest,
    "backjumping": graph_backjumping.flip_culprit,
    "cdcl": learning.learn_and_backjump,
}


def search_loop(state: State) -> Iterator[Step]:
    """Propagate, then answer a conflict or make a decision, until the run has a result."""
    answer_conflict = ANSWER_TO_A_CONFLICT[state.options.algorithm]
    while True:
        conflict = yield from deduce(state)

        if conflict is None and has_model(state):
            model = checked_model(state)
            if not wants_another_model(state):
                yield end(state, "SAT", model)
                return
            conflict = yield from block(state, model)

        if conflict is None:
            yield next_move(state)
            continue

        state.stats.conflicts += 1
        yield Conflict(conflict.number, state.trail.level)
        if state.trail.level == 0:
            break
        can_go_on = yield from answer_conflict(state, conflict)
        if not can_go_on:
            break

    # No decision is left to undo. The formula is SAT only if a model was found earlier.
    yield end(state, "SAT" if state.stats.blocked else "UNSAT")


def deduce(state: State) -> Generator[Step, None, Clause | None]:
    """Assign all that the trail forces. If a clause becomes false, stop and return it."""
    if state.choices:
        conflict = yield from apply_choices.take_chosen_steps(state)
        if conflict:
            return conflict

    conflict = None
    if state.short_clauses:
        conflict = yield from assign_short_clauses(state)
    if conflict is None:
        conflict = yield from propagate(state)
    if conflict:
        return apply_choices.chosen_conflict(state) or conflict

    if state.theory:
        return (yield from check_theory(state, state.theory))
    return None


def propagate(state: State) -> Generator[Step, None, Clause | None]:
    """Return the generator that does unit propagation under the options of this run."""
    options = state.options
    shows_visits = state.detail is Detail.VISITS
    if options.watches and options.watch_rule == "keep" and not shows_visits:
        return watched_fast.propagate(state)
    if not options.uses_lists:
        return scan.propagate(state)
    steps = watched.propagate(state) if options.watches else occurrences.propagate(state)
    return steps if shows_visits else only_events(steps)


def next_move(state: State) -> Step:
    """Take the next step when nothing is forced and nothing is false. Usually it is a decision."""
    chosen = apply_choices.chosen_decision(state)
    if chosen:
        return decide(state, chosen)
    if state.restarts.is_due(state.stats):
        return state.restart()
    # Each of the first two gives None when it has nothing to do.
    return forget(state) or assign_pure(state) or decide(state)


def has_model(state: State) -> bool:
    """No clause is false. Tell whether the trail is long enough to be the answer."""
    return state.trail.is_complete or (state.may_stop_early and stops_early(state))


def wants_another_model(state: State) -> bool:
    return state.options.all_models or bool(state.choices.now(state.stats, "more"))


def end(state: State, result: str, model: tuple[int, ...] | None = None) -> End:
    """Make the last event of the run."""
    stats = state.stats
    models = stats.blocked if model is None else stats.blocked + 1
    return End(result, model, stats.decisions, stats.propagations, stats.conflicts, models)


def search(state: State) -> Iterator[Step]:
    """Run `search_loop`, and count its events. A saved choice finds its place by this count."""
    stats = state.stats
    not_counted = {Take, Visit, End}
    try:
        for step in search_loop(state):
            if type(step) not in not_counted:
                stats.events += 1
            yield step
        return
    except InputError as error:  # The user's own heuristic has failed.
        if not state.heuristic.is_stepped:
            raise
        last = end(state, "UNKNOWN")
        last.error = error
    yield last  # Inside `except`, a compiled `yield` would leave the error active in the caller.
