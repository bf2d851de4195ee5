"""Random decisions. Each has its own random generator, so a replay draws the same numbers."""

from typing import TYPE_CHECKING

from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.heuristics.base import Heuristic, HeuristicOptions, Scored
from sattui.solver.literals import make_literal
from sattui.solver.trail import Trail

if TYPE_CHECKING:
    from random import Random


class RandomChoice(Heuristic):
    """Decide any unassigned variable, with either sign."""

    name = "random"
    on_paper = "any unassigned literal"
    can_tie = False
    caption = "All are equally likely"
    chooses_sign = True
    uses_seed = True

    def __init__(self, encoded: EncodedFormula, options: HeuristicOptions) -> None:
        self.seed = options.seed
        self.picks = 0

    def ranking(self, encoded: EncodedFormula, trail: Trail) -> list[Scored]:
        return [(make_literal(variable), 0) for variable in trail.free_variables()]

    def reason(self, score: float, literal_text: str) -> str:
        return "it was drawn at random"

    def pick(self, encoded: EncodedFormula, trail: Trail) -> Scored:
        self.picks += 1
        generator = generator_for(self.seed, self.picks)
        variable = random_variable(generator, trail)
        return make_literal(variable, negative=generator.random() < 0.5), 0


def generator_for(seed: int, decision: int) -> "Random":
    from random import Random  # This import is late so that other runs start sooner.

    return Random(f"{seed}/{decision}")


def random_variable(generator: "Random", trail: Trail) -> int:
    free = trail.free_variables()
    # Only the method `random` is promised to give the same numbers in every version of Python.
    return free[int(generator.random() * len(free))]
