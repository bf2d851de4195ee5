"""The search tree, drawn from the top down."""

from sattui.explain.notation import Notation
from sattui.explain.pictures.picture import Picture
from sattui.timeline.timeline import Timeline


def tree_picture(timeline: Timeline, notation: Notation, cells: int, rows: int) -> Picture:
    return Picture("Search tree", [])
