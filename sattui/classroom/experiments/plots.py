"""Plots as lines of text, drawn by plotext. Marks tell series apart, so colour is an extra."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle
from math import ceil, floor, log10
from typing import Any

from sattui.classroom.experiments.run import Result, grouped
from sattui.classroom.experiments.table import figure
from sattui.explain.markup import left, width
from sattui.support.strings import printable

Series = dict[str, list[tuple[float, float]]]

MARKS = "o*x#@%&="
COLOURS = (33, 208, 35, 170, 37, 178)  # of the 256; each shows on dark and on light
HEIGHT = 18
LONGEST_LABEL = 34
_TO_ASCII = str.maketrans("─│┌┐└┘├┤┬┴┼·", "-|+++++++++.")


@dataclass(frozen=True)
class Canvas:
    columns: int = 80
    colour: bool = False
    ascii: bool = False

    def show(self, users: str) -> str:
        safe = printable(users)
        return safe.encode("ascii", "backslashreplace").decode() if self.ascii else safe

    def bars(self, results: Sequence[Result], measure: str) -> Iterator[str]:
        """For each file, a bar for each contender, to the scale of that file's longest."""
        labels = {r.solver: _cut(self.show(r.solver)) for r in results}
        colours = dict(zip(labels, cycle(COLOURS), strict=False))
        margin = max(map(width, labels.values()))
        for name, runs in grouped(results, lambda result: result.instance).items():
            known = [run for run in runs if run.outcome.cost(measure) is not None]
            if not known:
                continue
            costs = [run.outcome.cost(measure) or 0 for run in known]
            room = max(10, self.columns - margin - 26)
            bars = self._bars(costs, [colours[run.solver] for run in known], room)
            yield f"{self.show(name)}: {measure}"
            for run, cost, bar in zip(known, costs, bars, strict=True):
                words = figure(cost, measure) + ("" if run.outcome.solved else ", unsolved")
                yield f"  {left(labels[run.solver], margin)} {bar} {words}"
            yield ""

    def _bars(self, costs: list[float], colours: list[int], columns: int) -> list[str]:
        """A row for each. The labels are not plotext's, which cannot measure wide characters."""
        plot = _figure(columns, len(costs))
        plot.frame(False)
        plot.xticks([])
        plot.yticks([])
        plot.xlim(0, max(costs) or 1)
        plot.ylim(-0.5, len(costs) - 0.5)
        for row, (cost, colour) in enumerate(zip(reversed(costs), reversed(colours), strict=True)):
            marker = " " if not cost else "#" if self.ascii else "▇"
            plot.rectangle([0, cost], [row, row], marker=marker, color=colour, fill=True)
        return self._built(plot)

    def _built(self, plot: Any) -> list[str]:
        drawn: str = plot.build() if self.colour else plot.uncolorize(plot.build())
        return (drawn.translate(_TO_ASCII) if self.ascii else drawn).splitlines()

    def cactus(self, results: Sequence[Result], measure: str) -> Iterator[str]:
        """How many files each contender solves within a cost. Lower and longer is better."""
        series: Series = {}
        for label, runs in grouped(results, lambda result: result.solver).items():
            costs = (run.outcome.cost(measure) for run in runs if run.outcome.solved)
            series[label] = list(enumerate(sorted(c for c in costs if c is not None), 1))
        unit = "seconds" if measure == "time" else measure
        return self.curves(f"Cactus plot: {unit} allowed for each file", "files solved", series)

    def curves(
        self, title: str, axis: str, series: Series, upright: float | None = None
    ) -> Iterator[str]:
        """`upright` is where a vertical line goes."""
        points = [point for line in series.values() for point in line]
        if not points:
            return
        xs, ys = zip(*points, strict=True)
        plot = _figure(self.columns - 1, HEIGHT)
        plot.xlabel(axis)
        x_ticks = _ticks(min(xs), max(xs), whole=all(isinstance(x, int) for x in xs))
        y_ticks = _ticks(0, max(ys), whole=all(y == int(y) for y in ys))
        for ticks, set_ticks, set_limits in (
            (x_ticks, plot.xticks, plot.xlim),
            (y_ticks, plot.yticks, plot.ylim),
        ):
            set_ticks(ticks, [f"{tick:,.10g}" for tick in ticks])
            set_limits(ticks[0], ticks[-1])
        if upright and x_ticks[0] < upright < x_ticks[-1]:
            plot.vertical_line(upright)
            title += f" (the upright line is {upright:g})"
        looks = list(zip(series, cycle(MARKS), cycle(COLOURS), strict=False))
        for draw in (plot.plot, plot.scatter):  # no line may cover a mark
            for name, sign, colour in (look for look in looks if series[look[0]]):
                marker = sign if draw is plot.scatter else "·"
                draw(*map(list, zip(*series[name], strict=True)), marker=marker, color=colour)
        yield title
        yield from map(str.rstrip, self._built(plot))
        for name, sign, colour in looks:
            empty = "" if series[name] else " (nothing to plot)"
            yield f"  {self._painted(sign, colour)} {self.show(name)}{empty}"
        yield ""

    def _painted(self, text: str, colour: int) -> str:
        import plotext

        return str(plotext.colorize(text, colour)) if self.colour else text


def _figure(columns: int, rows: int) -> Any:
    """plotext has one figure, which is the module itself."""
    import plotext

    plotext.clear_figure()
    plotext.theme("clear")
    plotext.limit_size(False, False)
    plotext.plot_size(columns, rows)
    return plotext


def _cut(label: str) -> str:
    """The end of a long setting is more often what tells it from the others."""
    return label if len(label) <= LONGEST_LABEL else "..." + label[3 - LONGEST_LABEL :]


def _ticks(low: float, high: float, whole: bool) -> list[float]:
    """About five round numbers that take in both ends."""
    rough = ((high - low) or 1) / 5
    unit = 10.0 ** floor(log10(rough))
    step = next(n * unit for n in (1, 2, 5, 10) if n * unit >= rough)
    step = max(step, 1) if whole else step
    first = floor(low / step)
    return [n * step for n in range(first, max(ceil(high / step), first + 1) + 1)]
