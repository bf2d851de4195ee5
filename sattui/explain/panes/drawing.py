"""A drawing is a part of a pane whose rows are laid out already, such as clauses in columns."""

from collections.abc import Sequence
from typing import NamedTuple

from sattui.explain.pictures.picture import Area


class Spot(NamedTuple):
    """A place in a drawing on which the cursor can stand."""

    area: Area
    item: int  # This is the index of the literal or the clause that stands here, in its list.
    is_folded: bool = False  # A folded spot stands for several items. `item` is one of them.


class Drawing(NamedTuple):
    """Its rows are not wrapped. They start in the cell next to the pane's border."""

    rows: Sequence[str]
    spots: Sequence[Spot]
