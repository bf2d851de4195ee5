"""Everything that the search and the screen ask of a decision heuristic."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import ClassVar, Protocol

from sattui.solver.clause import Clause
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.trail import Trail

Scored = tuple[int, float]  # The pair is a literal and its score.


class HeuristicOptions(Protocol):
    """The options that a heuristic may read."""

    seed: int
    var_decay: float

    @property
    def heuristic(self) -> object: ...


class Search(Protocol):
    """The part of a running search that a heuristic may read."""

    encoded: EncodedFormula
    trail: Trail
    clauses: dict[int, Clause]  # The learned clauses come after the original ones.

    @property
    def options(self) -> HeuristicOptions: ...


class Heuristic(ABC):
    """A way to choose the next decision.

    A subclass must give `name`, `caption`, `ranking` and `reason`. The rest is optional.
    Checkpoints copy a heuristic with `pickle`, so it should not keep the formula in an attribute.
    """

    name: ClassVar[str]  # The user asks for the heuristic with `--heuristic NAME`.
    caption: ClassVar[str]  # The scores pane shows this line above the ranking.
    on_paper: ClassVar[str] = ""  # A question sheet puts these words after "Choose".

    # A heuristic that does not choose the sign ranks only the positive literal of each variable.
    chooses_sign: ClassVar[bool] = False
    # A heuristic that uses the analysis of conflicts works only under CDCL.
    uses_conflicts: ClassVar[bool] = False
    # A heuristic that makes random choices takes them from --seed.
    uses_seed: ClassVar[bool] = False
    # If a variable's score is the number of its neighbours, the screen draws the graph of those.
    counts_neighbours: ClassVar[bool] = False
    # If two variables can be equally good, a question sheet says how to break the tie.
    can_tie: ClassVar[bool] = True

    bumped: Sequence[int] = ()  # The latest conflict raised the scores of these variables.
    # If this is true, an error in the heuristic ends the run, so that the stepper can show it.
    is_stepped = False

    def __init__(self, encoded: EncodedFormula, options: HeuristicOptions) -> None:  # noqa: B027
        """Prepare for a search of `encoded`."""

    @abstractmethod
    def ranking(self, encoded: EncodedFormula, trail: Trail) -> list[Scored]:
        """Return the unassigned literals that could be decided next, best first."""

    @abstractmethod
    def reason(self, score: float, literal_text: str) -> str:
        """Say why the literal with this score was chosen. The words follow "decide x: "."""

    def pick(self, encoded: EncodedFormula, trail: Trail) -> Scored:
        """Return the best literal. A subclass may have a quicker way than ranking them all."""
        return self.ranking(encoded, trail)[0]

    def choose(self, search: Search) -> Scored:
        """Return the next decision. A heuristic that needs the learned clauses overrides this."""
        return self.pick(search.encoded, search.trail)

    def release(self, lits: list[int]) -> None:  # noqa: B027
        """The search calls this when `lits` become unassigned again."""

    def bump(self, variables: Iterable[int]) -> None:  # noqa: B027
        """The search calls this with the variables that took part in a conflict."""

    def frozen(self) -> "Heuristic":
        """Return a heuristic that keeps ranking as this one does now, while the search goes on.

        Only a heuristic whose scores change in `bump` needs to make a copy.
        """
        return self


def best_first(scores: Iterable[Scored]) -> list[Scored]:
    """Sort by falling score. In a tie, the lower literal wins: see literals.py for their order."""
    return sorted(scores, key=lambda scored: (-scored[1], scored[0]))
