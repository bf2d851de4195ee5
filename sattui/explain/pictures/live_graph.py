"""The implication graph of the stepper, which grows as the run steps."""

from sattui.explain.notation import Notation
from sattui.explain.pictures.picture import Picture
from sattui.timeline.moment import Moment


def graph_picture(moment: Moment, notation: Notation, cells: int, rows: int) -> Picture:
    return Picture("Implication graph", [])
