"""This module reads the values of the flags of `compare`: lists, ranges and kinds of plot."""

import re
from argparse import Action, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from typing import Any

from sattui.classroom.experiments.figures import SUFFIXES
from sattui.cli.common.parser import count

FILE_PLOTS = ("bars", "cactus", "both", "size")
SWEEP_PLOTS = ("share", "cost", "heat")
PLOTS = (*FILE_PLOTS, *SWEEP_PLOTS, "none")
MOST_SIZES = 200
MOST_RATIOS = 200
ROUNDING_ERROR = 1e-9  # Dividing floats may give 2.9999999999 steps where 3 are meant.


class PlotChoices(tuple[str, ...]):
    """argparse lists these kinds, and also accepts the name of a figure."""

    def __contains__(self, word: object) -> bool:
        return super().__contains__(word) or str(word).lower().endswith(SUFFIXES)


class PlotAction(Action):
    """This action collects the kinds of plot in `plot`, and the names of files in `figures`."""

    def __call__(self, _: ArgumentParser, args: Namespace, word: Any, flag: Any = None) -> None:
        name = "plot" if word in PLOTS else "figures"
        setattr(args, name, [*getattr(args, name), word])


def plot_kinds(args: Namespace) -> list[str]:
    """Return the kinds of plot that the user has named, each once."""
    meanings = {"both": ["bars", "cactus"], "none": []}
    return list(dict.fromkeys(kind for word in args.plot for kind in meanings.get(word, [word])))


def size_list(text: str) -> Sequence[int]:
    """Read a list such as `4,6,8`, or a range such as `4:9` or `20:100:20`."""
    if ":" not in text:
        return count_list(text)
    first, last, *step = map(count, text.split(":"))
    sizes = range(first, last + 1, *step[:1])
    if len(step) > 1 or not 1 <= len(sizes) <= MOST_SIZES:
        raise ArgumentTypeError(f"'{text}' is no rising range of up to {MOST_SIZES} sizes, as 4:9")
    return sizes


def count_list(text: str) -> tuple[int, ...]:
    """Read a list such as `30,60`, and return its numbers in order, each once."""
    return tuple(sorted(set(map(count, text.split(",")))))


def ratio_list(text: str) -> tuple[float, ...]:
    """Read a list such as `3,4.26,5` or a range such as `3:6:0.25`."""
    number = r"([0-9]{1,6}(?:\.[0-9]{1,6})?)"
    if re.fullmatch(rf"{number}(,{number})*", text):
        return tuple(sorted(set(map(float, text.split(",")))))
    match = re.fullmatch(f"{number}:{number}:{number}", text)
    if match:
        first, last, step = map(float, match.groups())
        if step > 0 and 0 <= (last - first) / step <= MOST_RATIOS:
            steps = int((last - first) / step + ROUNDING_ERROR)
            return tuple(round(first + n * step, 6) for n in range(steps + 1))
    raise ArgumentTypeError(
        f"'{text}' is not a list such as 3,4.26,5 or a rising range such as 3:6:0.25, "
        f"of up to {MOST_RATIOS} steps"
    )
