"""This module reports what a sweep found: tables, two plots, and the hardest ratio."""

from collections.abc import Iterator

from sattui.classroom.experiments.plots import Canvas, Series
from sattui.classroom.experiments.ratio_sweep import (
    THRESHOLDS,
    Curves,
    Point,
    Sweep,
    crossover,
    hardest,
)
from sattui.classroom.experiments.table import aligned, figure


def sweep_lines(
    sweep: Sweep, curves: Curves, measure: str, canvas: Canvas, plots: bool
) -> Iterator[str]:
    """Yield the lines of the report."""
    named = {f"{size} variables, {label}": points for (label, size), points in curves.items()}
    for name, points in named.items():
        yield canvas.show(name)
        header = ["ratio", "SAT", f"median {measure}", "unsolved"]
        rows = [_row(point, measure) for point in points]
        yield from aligned([header, *rows], to_the_right=range(4))
        yield ""
    threshold = THRESHOLDS.get(sweep.k)
    if plots:
        shares: Series = {
            name: [(p.ratio, 100 * p.sat) for p in points if p.sat is not None]
            for name, points in named.items()
        }
        costs: Series = {
            name: [(p.ratio, p.cost) for p in points if p.cost is not None]
            for name, points in named.items()
        }
        axis = "clauses per variable"
        unit = "seconds" if measure == "time" else measure
        yield from canvas.curves(f"Random {sweep.k}-SAT: % that is SAT", axis, shares, threshold)
        yield from canvas.curves(f"Random {sweep.k}-SAT: median {unit}", axis, costs, threshold)
    for name, points in named.items():
        findings = ", ".join(_findings(points))
        if findings:
            yield f"{canvas.show(name)}: {findings}."
    if threshold:
        yield f"With more variables both tend to {threshold:g}, the threshold of {sweep.k}-SAT."


def _row(point: Point, measure: str) -> list[str]:
    share = "-" if point.sat is None else f"{point.sat:.0%}"
    return [f"{point.ratio:.2f}", share, figure(point.cost, measure), str(point.unsolved)]


def _findings(points: list[Point]) -> Iterator[str]:
    half = crossover(points)
    if half is not None:
        yield f"half are SAT at {half:.2f}"
    peak = hardest(points)
    if peak is not None:
        yield f"the cost is highest at {peak:.2f}"
