"""Decisions: the user's literal, else the first free one of --decide, else the heuristic's."""

from sattui.solver.events import Decide
from sattui.solver.heuristics.random_choice import dice, random_variable
from sattui.solver.state import State


def decide(state: State, chosen: int | None = None) -> Decide:
    """Open a new level. `chosen` is the user's literal, by its number in the file."""
    lit, origin, score = (state.encoded.coded[chosen], "user", 0.0) if chosen else _pick(state)
    state.trail.decide(lit)
    state.stats.decisions += 1
    return Decide(state.encoded.in_file[lit], state.trail.level, origin, score)


def _pick(state: State) -> tuple[int, str, float]:
    options, trail = state.options, state.trail
    for listed in options.decide:
        if trail.is_free(lit := state.encoded.coded[listed]):
            return lit, "list", 0.0
    if options.heuristic == "vsids" and options.random_frequency:
        throw = dice(options.seed, state.stats.decisions)
        if throw.random() < options.random_frequency:
            return _with_phase(state, 2 * random_variable(throw, trail)), "chance", 0.0
    lit, score = state.heuristic.pick(state.encoded, trail)
    return _with_phase(state, lit), "heuristic", score


def _with_phase(state: State, lit: int) -> int:
    phase = state.options.phase
    if phase == "saved":
        if (saved := state.trail.phase_of[lit >> 1]) is not None:
            return saved
        phase = state.options.first_phase
    return lit if phase is None else lit & ~1 | (phase == "false")
