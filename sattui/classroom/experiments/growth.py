"""This module shows how the cost of solving grows with the size of a formula."""

import re
from collections.abc import Iterable, Mapping, Sequence
from math import inf
from pathlib import PurePath
from statistics import median

from sattui.classroom.experiments.charts import CurveChart, Series, unit_of
from sattui.classroom.experiments.run import Outcome, Result
from sattui.classroom.experiments.table import Show, aligned, figure

LEAST_SIZES_IN_A_FAMILY = 3
LEAST_SPREAD_FOR_LOGARITHMS = 50  # The highest cost is this many times the lowest, or more.

Costs = dict[str, dict[int, float]]  # For each solver, each size maps to the median cost.


def sizes_of_files(results: Iterable[Result]) -> dict[str, int]:
    """Return the number of variables of each file that could be read."""
    return {name: outcome.size.variables for name, _, outcome in results if outcome.size}


def look_like_a_family(sizes: Mapping[str, int]) -> bool:
    """Tell whether the files have several sizes, and names that differ only in their numbers."""
    patterns = {re.sub("[0-9]+", "0", PurePath(name).name) for name in sizes}
    return len(patterns) == 1 and len(set(sizes.values())) >= LEAST_SIZES_IN_A_FAMILY


def median_costs(results: Iterable[Result], sizes: Mapping[str, int], measure: str) -> Costs:
    """Return the medians. A run that ran out of time counts as infinitely costly."""
    costs: dict[str, dict[int, list[float]]] = {}
    for name, solver, outcome in results:
        by_size = costs.setdefault(solver, {})
        cost = _cost(outcome, measure)
        if name in sizes and cost is not None:
            by_size.setdefault(sizes[name], []).append(cost)
    return {
        solver: {size: median(by_size[size]) for size in sorted(by_size)}
        for solver, by_size in costs.items()
    }


def _cost(outcome: Outcome, measure: str) -> float | None:
    if outcome.verdict == "UNKNOWN":
        return inf
    return outcome.cost(measure) if outcome.solved else None


def growth_chart(costs: Costs, measure: str, x_axis: str, has_samples: bool) -> CurveChart:
    """Plot each solver's cost against the size. `has_samples` says that a size has several runs."""
    series: Series = {}
    notes = {}
    for solver, by_size in costs.items():
        series[solver] = [(size, cost) for size, cost in by_size.items() if cost < inf]
        if late := [str(size) for size, cost in by_size.items() if cost == inf]:
            notes[solver] = f"out of time at {', '.join(late)}"
    positive = [cost for points in series.values() for _, cost in points if cost > 0]
    is_wide = bool(positive) and max(positive) >= LEAST_SPREAD_FOR_LOGARITHMS * min(positive)
    y_axis = f"median {unit_of(measure)}" if has_samples else unit_of(measure)
    title = f"{y_axis.capitalize()} against size"
    return CurveChart(title, x_axis, y_axis, series, is_logarithmic=is_wide, notes=notes)


def growth_table(costs: Costs, measure: str, show: Show) -> Sequence[str]:
    """Return a table with a row for each solver and size."""
    rows = [["N", f"median {measure}", "setting"]]
    for solver, by_size in costs.items():
        for size, cost in by_size.items():
            shown = "out of time" if cost == inf else figure(cost, measure)
            rows.append([str(size), shown, show(solver)])
    return aligned(rows, to_the_right=range(2))
