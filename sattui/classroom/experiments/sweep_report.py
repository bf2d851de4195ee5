"""This module reports what a sweep found: tables, charts, and the hardest ratio."""

from collections.abc import Callable, Iterator

from sattui.classroom.experiments.charts import Chart, CurveChart, HeatMap, Series, unit_of
from sattui.classroom.experiments.ratio_sweep import (
    THRESHOLDS,
    Curve,
    Curves,
    Point,
    Sweep,
    crossover,
    hardest,
)
from sattui.classroom.experiments.table import Show, aligned, figure

RATIO = "clauses per variable"
SHARE = "% that is SAT"

Height = Callable[[Point], float | None]  # Such a function picks what is plotted of a point.


def _name(sweep: Sweep, curve: Curve) -> str:
    name = f"{curve.variables} variables, {curve.solver}"
    return f"{curve.k}-SAT, {name}" if len(sweep.lengths) > 1 else name


def sweep_tables(sweep: Sweep, curves: Curves, measure: str, show: Show) -> Iterator[str]:
    for curve, points in curves.items():
        yield show(_name(sweep, curve))
        header = ["ratio", "SAT", f"median {measure}", "unsolved"]
        rows = [_row(point, measure) for point in points]
        yield from aligned([header, *rows], to_the_right=range(4))
        yield ""


def _row(point: Point, measure: str) -> list[str]:
    share = "-" if point.sat is None else f"{point.sat:.0%}"
    return [f"{point.ratio:.2f}", share, figure(point.cost, measure), str(point.unsolved)]


def sweep_charts(sweep: Sweep, curves: Curves, measure: str, kind: str) -> Iterator[Chart]:
    """Yield the charts of one kind: share, cost or heat."""
    cost = f"median {unit_of(measure)}"
    heights: dict[str, Height] = {
        SHARE: lambda point: None if point.sat is None else 100 * point.sat,
        cost: lambda point: point.cost,
    }
    if kind == "heat":
        for solver, variables in dict.fromkeys((curve.solver, curve.variables) for curve in curves):
            for unit, height in heights.items():
                yield _heat_map(sweep, curves, solver, variables, unit, height)
    else:
        unit = SHARE if kind == "share" else cost
        yield _curve_chart(sweep, curves, unit, heights[unit])


def _curve_chart(sweep: Sweep, curves: Curves, unit: str, height: Height) -> CurveChart:
    series: Series = {
        _name(sweep, curve): [(p.ratio, y) for p in points if (y := height(p)) is not None]
        for curve, points in curves.items()
    }
    if len(sweep.lengths) > 1:
        return CurveChart(f"Random k-SAT: {unit}", RATIO, unit, series)
    (k,) = sweep.lengths
    return CurveChart(f"Random {k}-SAT: {unit}", RATIO, unit, series, _threshold_in(sweep, k))


def _threshold_in(sweep: Sweep, k: int) -> float | None:
    """Return the threshold of k-SAT, if it is known and the sweep passes over it."""
    threshold = THRESHOLDS.get(k)
    return threshold if threshold and sweep.ratios[0] < threshold < sweep.ratios[-1] else None


def _heat_map(
    sweep: Sweep, curves: Curves, solver: str, variables: int, unit: str, height: Height
) -> HeatMap:
    rows, marks = {}, {}
    for k in reversed(sweep.lengths):
        known = {p.ratio: height(p) for p in curves.get(Curve(solver, variables, k), [])}
        rows[f"k = {k}"] = [known.get(ratio) for ratio in sweep.ratios]
        if threshold := _threshold_in(sweep, k):
            marks[f"k = {k}"] = threshold
    title = f"Random k-SAT: {unit} ({variables} variables, {solver})"
    return HeatMap(title, RATIO, unit, sweep.ratios, rows, unit == SHARE, marks)


def sweep_findings(sweep: Sweep, curves: Curves, show: Show) -> Iterator[str]:
    for curve, points in curves.items():
        findings = ", ".join(_findings(points))
        if findings:
            yield f"{show(_name(sweep, curve))}: {findings}."
    for k in sweep.lengths:
        if k in THRESHOLDS:
            yield f"With more variables both tend to {THRESHOLDS[k]:g}, the threshold of {k}-SAT."


def _findings(points: list[Point]) -> Iterator[str]:
    half = crossover(points)
    if half is not None:
        yield f"half are SAT at {half:.2f}"
    peak = hardest(points)
    if peak is not None:
        yield f"the cost is highest at {peak:.2f}"
