"""A sweep solves random k-SAT formulas at several ratios of clauses to variables.

For each ratio, it measures the share of the formulas that are SAT and the cost of solving them.
"""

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

# For each k, large random formulas turn from SAT to UNSAT at this ratio. Only the first is proved.
THRESHOLDS = {2: 1.0, 3: 4.26, 4: 9.93, 5: 21.12, 6: 43.37, 7: 87.79}
THRESHOLD_FACTOR = 0.69  # For a larger k, the threshold is near ln 2 times 2 to the power k.
RATIOS_IN_A_HEAT_MAP = 18
MOST_FORMULAS = 100_000
MOST_LITERALS = 1_000_000


class Cell(NamedTuple):
    """A cell is one size, ratio and clause length. A sweep makes several formulas for each."""

    variables: int
    ratio: float
    k: int


class Curve(NamedTuple):
    """A curve is one solver on the cells that differ only in their ratio."""

    solver: str
    variables: int
    k: int


class Point(NamedTuple):
    """A point sums up one solver's runs on the formulas of one cell."""

    ratio: float
    sat: float | None  # This share of the solved formulas is SAT.
    cost: float | None  # This is the median. A run that timed out counts with its cost so far.
    unsolved: int


Curves = dict[Curve, list[Point]]


@dataclass(frozen=True)
class Sweep:
    """A sweep has `samples` random formulas for each size, ratio and clause length."""

    sizes: tuple[int, ...]
    ratios: tuple[float, ...]
    samples: int
    lengths: tuple[int, ...] = (3,)  # These are the values of k, in rising order.
    seed: int = 0

    def __post_init__(self) -> None:
        k = max(self.lengths)
        if min(self.sizes) < k:
            raise UsageError(f"clauses of {k} variables need --variables of {k} or more")
        count = len(self.lengths) * len(self.sizes) * len(self.ratios) * self.samples
        if count > MOST_FORMULAS:
            raise UsageError(f"a sweep has at most {MOST_FORMULAS:,} formulas, not {count:,}")
        if max(self.sizes) * max(self.ratios) * k > MOST_LITERALS:
            raise UsageError("a formula of the sweep would have over a million literals")

    def instances(self) -> dict[Instance, Cell]:
        """Return the formulas, each named by the `sattui generate` arguments that make it.

        The samples are the outer loop. A sweep that is interrupted then has fewer samples, but
        still covers every ratio.
        """
        made = {}
        samples = range(self.samples)
        for sample, k, size, ratio in product(samples, self.lengths, self.sizes, self.ratios):
            clauses = round(size * ratio)
            seed = crc32(f"{self.seed} {size} {ratio} {sample}".encode())
            name = f"random {size} {clauses} -k {k} --seed {seed}"
            load = partial(random_ksat, size, clauses, k, seed)
            made[Instance(name, load)] = Cell(size, ratio, k)
        return made


def usual_ratios(k: int) -> tuple[float, ...]:
    """Return 21 ratios that start at about half of the threshold and end well above it."""
    if k == 2:
        step = THRESHOLDS[2] / 8
        return tuple(round(step * n, 2) for n in range(4, 25))
    # The threshold is at step 17. For 3-SAT the step is rounded to a quarter.
    step = 0.25 if k == 3 else _threshold(k) / 17
    return tuple(round(step * n, 2) for n in range(8, 29))


def ratios_across(lengths: tuple[int, ...]) -> tuple[float, ...]:
    """Return ratios that take in the threshold of every k.

    The threshold about doubles with each k, so each ratio is the same multiple of the one before.
    """
    first, last = 0.5 * _threshold(min(lengths)), 1.6 * _threshold(max(lengths))
    steps = RATIOS_IN_A_HEAT_MAP - 1
    ratios = (first * (last / first) ** (step / steps) for step in range(steps + 1))
    return tuple(sorted({float(f"{ratio:.2g}") for ratio in ratios}))


def _threshold(k: int) -> float:
    return THRESHOLDS.get(k, THRESHOLD_FACTOR * 2**k)


def curves(results: Iterable[Result], cells: dict[str, Cell], measure: str) -> Curves:
    """Return a curve for each solver, size and k. `cells` gives the cell of each formula."""
    outcomes: dict[Curve, dict[float, list[Outcome]]] = {}
    for name, solver, outcome in results:
        size, ratio, k = cells[name]
        by_ratio = outcomes.setdefault(Curve(solver, size, k), {})
        by_ratio.setdefault(ratio, []).append(outcome)
    return {key: list(_points(by_ratio, measure)) for key, by_ratio in outcomes.items()}


def _points(by_ratio: dict[float, list[Outcome]], measure: str) -> Iterator[Point]:
    for ratio, outcomes in sorted(by_ratio.items()):
        solved = [outcome.verdict for outcome in outcomes if outcome.solved]
        costs = [outcome.cost(measure) for outcome in outcomes]
        known_costs = [cost for cost in costs if cost is not None]
        median_cost = median(known_costs) if known_costs else None
        share = solved.count("SAT") / len(solved) if solved else None
        yield Point(ratio, share, median_cost, unsolved=len(outcomes) - len(solved))


def crossover(points: list[Point]) -> float | None:
    """Return the ratio at which the share of SAT formulas first falls below a half."""
    known = [(point.ratio, point.sat) for point in points if point.sat is not None]
    for (left, above), (right, below) in pairwise(known):
        if above >= 0.5 > below:
            # The curve is taken to be a straight line between the two points.
            return left + (right - left) * (above - 0.5) / (above - below)
    return None


def hardest(points: list[Point]) -> float | None:
    """Return the ratio with the highest median cost."""
    costly = [point for point in points if point.cost]
    return max(costly, key=lambda point: point.cost or 0).ratio if costly else None
