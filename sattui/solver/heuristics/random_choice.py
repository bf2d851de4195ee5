"""Random decisions. Each has dice of its own, so a replay throws the same numbers."""

from random import Random

from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.heuristics.base import Heuristic, Scored
from sattui.solver.trail import Trail


def dice(seed: int, throw: int) -> Random:
    return Random(f"{seed}/{throw}")


def random_variable(throw: Random, trail: Trail) -> int:
    free = [variable for variable in range(trail.size) if trail.is_free(2 * variable)]
    # Of Random's methods only `random` is promised to repeat in every version of Python.
    return free[int(throw.random() * len(free))]


class RandomChoice(Heuristic):
    def __init__(self, seed: int) -> None:
        self.seed = seed
        self.throws = 0

    def ranking(self, encoded: EncodedFormula, trail: Trail) -> list[Scored]:
        return [(lit, 0) for lit in range(0, 2 * encoded.size, 2) if trail.is_free(lit)]

    def pick(self, encoded: EncodedFormula, trail: Trail) -> Scored:
        self.throws += 1
        throw = dice(self.seed, self.throws)
        return 2 * random_variable(throw, trail) + (throw.random() < 0.5), 0
