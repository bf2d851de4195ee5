"""Making a decision. The user's literal comes first, then --decide, and then the heuristic."""

from sattui.solver.events import Decide
from sattui.solver.heuristics.random_choice import generator_for, random_variable
from sattui.solver.literals import make_literal, variable_of
from sattui.solver.state import State


def decide(state: State, chosen: int | None = None) -> Decide:
    """Open a new level. `chosen` is the user's own literal, written as in the file."""
    if chosen:
        return _open_level(state, state.encoded.coded[chosen], "user")

    options = state.options
    for listed in options.decide:
        lit = state.encoded.coded[listed]
        if state.trail.is_free(lit):
            return _open_level(state, lit, "list")

    if options.makes_random_decisions:
        generator = generator_for(options.seed, state.stats.decisions)
        if generator.random() < options.random_frequency:
            lit = make_literal(random_variable(generator, state.trail))
            return _open_level(state, _with_phase(state, lit), "chance")

    lit, score = state.heuristic.choose(state)
    return _open_level(state, _with_phase(state, lit), "heuristic", score)


def _open_level(state: State, lit: int, origin: str, score: float = 0.0) -> Decide:
    state.trail.decide(lit)
    state.stats.decisions += 1
    return Decide(state.encoded.in_file[lit], state.trail.level, origin, score)


def _with_phase(state: State, lit: int) -> int:
    """Give `lit` the sign that --phase asks for. Without that option, it keeps its own sign."""
    phase = state.options.phase
    if phase is None:
        return lit
    variable = variable_of(lit)
    if phase == "saved":
        saved = state.trail.phase_of[variable]
        if saved is not None:
            return saved
        phase = state.options.first_phase
    return make_literal(variable, negative=phase == "false")
