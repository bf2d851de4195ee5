"""The graph of the variables that share a clause."""

from sattui.explain.notation import Notation
from sattui.explain.pictures.picture import Picture
from sattui.timeline.moment import Moment


def explains_this_step(moment: Moment, scores_are_shown: bool) -> bool:
    return False


def constraint_picture(moment: Moment, notation: Notation, cells: int, rows: int) -> Picture:
    return Picture("Variables that share a clause", [])
