"""The answer of a run: its model, or the core of its refutation."""

from collections.abc import Sequence

from sattui.explain.notation import Notation
from sattui.explain.pictures.picture import Picture
from sattui.solver.events import End, Model
from sattui.timeline.moment import Moment


def has_answer(moment: Moment) -> bool:
    return isinstance(moment.event, (Model, End))


def answer_picture(
    moment: Moment, notation: Notation, core: Sequence[int], cells: int, rows: int
) -> Picture:
    return Picture("Answer", [])
