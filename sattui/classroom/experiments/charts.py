"""A chart says what a plot shows. plots.py draws it as text, and figures.py as a picture."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from sattui.classroom.experiments.run import Result, grouped
from sattui.classroom.experiments.table import figure

Series = dict[str, list[tuple[float, float]]]  # Each curve's name maps to its (x, y) points.


class Bar(NamedTuple):
    label: str
    length: float
    caption: str
    colour: int  # A solver has the same number in every chart.


@dataclass(frozen=True)
class BarChart:
    title: str
    axis: str
    bars: list[Bar]


@dataclass(frozen=True)
class CurveChart:
    title: str
    x_axis: str
    y_axis: str
    series: Series
    upright: float | None = None  # A vertical line marks this x.
    is_logarithmic: bool = False  # On the y axis, equal steps then multiply by the same number.
    notes: dict[str, str] = field(default_factory=dict)  # The legend adds these to the names.

    def drawn(self, points: list[tuple[float, float]]) -> list[tuple[float, float]]:
        """Return the points that can be drawn. A logarithmic axis has no place for 0."""
        return [(x, y) for x, y in points if y > 0 or not self.is_logarithmic]

    def legend(self, name: str) -> str:
        points = self.series[name]
        notes = [self.notes[name]] if name in self.notes else []
        if zeros := [f"{x:g}" for x, y in points if self.is_logarithmic and y <= 0]:
            notes.append(f"0 at {', '.join(zeros)}")
        twins = [other for other, its in self.series.items() if its == points and other != name]
        if points and twins:
            notes.append(f"the same curve as {twins[0]}")
        if not (points or notes):
            notes.append("nothing to plot")
        return f"{name} ({'; '.join(notes)})" if notes else name


@dataclass(frozen=True)
class HeatMap:
    title: str
    x_axis: str
    unit: str
    columns: Sequence[float]
    rows: dict[str, list[float | None]]  # Each row has a value for each column, if it is known.
    is_percentage: bool  # If not, the values are costs, and get a logarithmic scale.
    marks: dict[str, float] = field(default_factory=dict)  # A row's threshold is at this x.

    @property
    def values(self) -> list[float]:
        return [value for row in self.rows.values() for value in row if value is not None]


Chart = BarChart | CurveChart | HeatMap


def unit_of(measure: str) -> str:
    return {"time": "seconds", "visits": "clause visits"}.get(measure, measure)


def bar_charts(results: Sequence[Result], measure: str) -> Iterator[BarChart]:
    """Yield a chart for each file, with one bar for each solver and a scale of its own."""
    solvers = list(dict.fromkeys(result.solver for result in results))
    for name, runs in grouped(results, lambda result: result.instance).items():
        bars = []
        for _, solver, outcome in runs:
            cost = outcome.cost(measure)
            if cost is not None:
                caption = figure(cost, measure) + ("" if outcome.solved else ", unsolved")
                bars.append(Bar(solver, cost, caption, solvers.index(solver)))
        if bars:
            yield BarChart(f"{name}: {measure}", unit_of(measure), bars)


def cactus_chart(results: Sequence[Result], measure: str) -> CurveChart:
    """Show how many files each solver solves within a cost. A low, long curve is best."""
    series: Series = {}
    for label, runs in grouped(results, lambda result: result.solver).items():
        costs = (run.outcome.cost(measure) for run in runs if run.outcome.solved)
        rising_costs = sorted(cost for cost in costs if cost is not None)
        series[label] = list(enumerate(rising_costs, 1))
    unit = unit_of(measure)
    return CurveChart(f"Cactus plot: {unit} allowed for each file", "files solved", unit, series)
