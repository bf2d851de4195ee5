"""The graph that answers "why is this literal true?": the literal, and all that it rests on."""

from sattui.explain.notation import Notation
from sattui.explain.pictures.graph.drawer import MOST_NODES, GraphDrawer
from sattui.explain.pictures.graph.folding import Folder
from sattui.explain.pictures.graph.marks import Marks
from sattui.explain.pictures.picture import Picture
from sattui.timeline.moment import Moment


def why_picture(
    moment: Moment, notation: Notation, lit: int, cells: int, rows: int, unfolded: bool = False
) -> Picture:
    """Draw the causes of the true literal `lit`, the nearest first if they do not all fit."""
    folder = Folder(moment)
    drawer = GraphDrawer(Marks(moment, notation, now=lit), folder, cells, rows)
    drawn = drawer.nearest_causes(folder.nearest_behind(lit, MOST_NODES), unfolded)
    drawn.drawing.tidy()
    return drawer.picture(drawn, lit, len(folder.behind([lit])))
