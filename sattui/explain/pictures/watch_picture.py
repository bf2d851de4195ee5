"""The clause that propagation is visiting, drawn large with its watches."""

from sattui.explain.notation import Notation
from sattui.explain.pictures.picture import Picture
from sattui.timeline.moment import Moment


def is_about_watches(moment: Moment) -> bool:
    return moment.between_events


def watch_picture(moment: Moment, notation: Notation, cells: int, rows: int) -> Picture:
    return Picture("Visited clause", [])
