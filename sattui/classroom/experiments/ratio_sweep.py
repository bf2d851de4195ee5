"""Random k-SAT over the ratio of clauses to variables: the share that is SAT, and the cost."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise, product
from statistics import median
from typing import NamedTuple
from zlib import crc32

from sattui.classroom.experiments.run import Instance, Outcome, Result
from sattui.formula.generators.families import random_ksat
from sattui.support.errors import UsageError

# Where large random formulas turn from SAT to UNSAT. Only the first is proved.
THRESHOLDS = {2: 1.0, 3: 4.26, 4: 9.93, 5: 21.12, 6: 43.37, 7: 87.79}
MOST_FORMULAS = 100_000


class Cell(NamedTuple):
    variables: int
    ratio: float


class Point(NamedTuple):
    ratio: float
    sat: float | None  # the share among the formulas that were solved
    cost: float | None  # the median. A run that was cut off counts with what it had spent.
    unsolved: int


Curves = dict[tuple[str, int], list[Point]]  # by contender and number of variables


@dataclass(frozen=True)
class Sweep:
    sizes: tuple[int, ...]
    ratios: tuple[float, ...]
    samples: int
    k: int = 3
    seed: int = 0

    def __post_init__(self) -> None:
        if min(self.sizes) < self.k:
            raise UsageError(f"clauses of {self.k} variables need --variables of {self.k} or more")
        if (count := len(self.sizes) * len(self.ratios) * self.samples) > MOST_FORMULAS:
            raise UsageError(f"a sweep has at most {MOST_FORMULAS:,} formulas, not {count:,}")
        if max(self.sizes) * max(self.ratios) * self.k > 10**6:
            raise UsageError("a formula of the sweep would have over a million literals")

    def instances(self) -> dict[Instance, Cell]:
        """Each is named by the `sattui generate` command that makes it again.

        Samples are the outer loop, so a sweep that is interrupted is thinner, not shorter.
        """
        made = {}
        for sample, size, ratio in product(range(self.samples), self.sizes, self.ratios):
            clauses = round(size * ratio)
            seed = crc32(f"{self.seed} {size} {ratio} {sample}".encode())
            name = f"random {size} {clauses} -k {self.k} --seed {seed}"
            load = partial(random_ksat, size, clauses, self.k, seed)
            made[Instance(name, load)] = Cell(size, ratio)
        return made


def usual_ratios(k: int) -> tuple[float, ...]:
    """From about half the threshold to half as much again."""
    step = 0.25 if k == 3 else THRESHOLDS.get(k, 0.69 * 2**k) / (8 if k == 2 else 17)
    return tuple(round(step * n, 2) for n in (range(4, 25) if k == 2 else range(8, 29)))


def curves(results: Iterable[Result], cells: dict[str, Cell], measure: str) -> Curves:
    outcomes: dict[tuple[str, int], dict[float, list[Outcome]]] = {}
    for name, solver, outcome in results:
        size, ratio = cells[name]
        outcomes.setdefault((solver, size), {}).setdefault(ratio, []).append(outcome)
    return {key: list(_points(by_ratio, measure)) for key, by_ratio in outcomes.items()}


def _points(by_ratio: dict[float, list[Outcome]], measure: str) -> Iterator[Point]:
    for ratio, outcomes in sorted(by_ratio.items()):
        solved = [outcome.verdict for outcome in outcomes if outcome.solved]
        costs = [cost for outcome in outcomes if (cost := outcome.cost(measure)) is not None]
        share = solved.count("SAT") / len(solved) if solved else None
        yield Point(ratio, share, median(costs) if costs else None, len(outcomes) - len(solved))


def crossover(points: list[Point]) -> float | None:
    """The ratio at which the share that is SAT first falls through a half."""
    known = [(point.ratio, point.sat) for point in points if point.sat is not None]
    for (left, above), (right, below) in pairwise(known):
        if above >= 0.5 > below:
            return left + (right - left) * (above - 0.5) / (above - below)
    return None


def hardest(points: list[Point]) -> float | None:
    costly = [point for point in points if point.cost]
    return max(costly, key=lambda point: point.cost or 0).ratio if costly else None
