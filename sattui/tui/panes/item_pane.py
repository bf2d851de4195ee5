"""A pane whose cursor stands on one item of a line, such as a literal of a trail."""

import sys
from collections.abc import Sequence

from sattui.explain.markup import crop, left, shade, width
from sattui.explain.panes.drawing import Drawing, Spot
from sattui.explain.pictures.picture import Area
from sattui.tui.panes.base import RunPane
from sattui.tui.rendering.viewport import Place
from sattui.tui.rendering.wrapping import Row

LAST_ITEM = sys.maxsize  # The item nearest to this one is the last of its row.


class ItemPane(RunPane):
    """The items of a drawing are its spots, and the items of a plain line are its words."""

    selectable = True
    _item = LAST_ITEM  # The cursor is on that item of its row which is nearest to this one.

    def spots_in(self, place: Place) -> Sequence[Spot]:
        """Return the spots of a row. A row that has none, such as a heading, takes its line's."""
        line = self.view.line(place.line)
        if isinstance(line, Drawing):
            return [spot for spot in line.spots if _covers(spot, place.row)] or line.spots
        row = self.view.rows(place.line)[place.row]
        spots = []
        x = 1 + width(row.head)
        for item, word in enumerate(row.words, row.first):
            spots.append(Spot(Area(x, place.row, width(word)), item))
            x += width(word) + 1
        return spots

    def chosen_spot(self) -> Spot | None:
        """Return the spot under the cursor."""
        spots = self.spots_in(self.cursor) if self.cursor else ()
        return min(spots, key=lambda spot: abs(spot.item - self._item), default=None)

    def choose_spot(self, line: int, spot: Spot) -> None:
        self._item = spot.item
        self.go(Place(line, spot.area.y))

    def with_cursor(self, text: str, row: int, spot: Spot) -> str:
        """Return the part of a row that the chosen spot covers, drawn with the cursor on it."""
        return shade("cursor", text)

    def _row(self, place: Place, row: Row) -> str:
        is_drawn = isinstance(self.view.line(place.line), Drawing)
        cells = self.view.cells + 2
        text = left(row.text if is_drawn else " " + row.text, cells)
        spot = self.chosen_spot() if self.cursor and self.cursor.line == place.line else None
        if spot is None or not _covers(spot, place.row):
            return text
        x, end = spot.area.x, spot.area.x + spot.area.width
        chosen = self.with_cursor(crop(text, x, end - x), place.row - spot.area.y, spot)
        return crop(text, 0, x) + chosen + crop(text, end, cells - end)

    def go(self, place: Place) -> None:
        super().go(place)
        if self.cursor and (spot := self.chosen_spot()):
            line, area = self.cursor.line, spot.area
            self.view.reveal(Place(line, area.y), Place(line, area.y + area.height - 1))

    def point_at(self, x: int, y: int) -> bool:
        if not (super().point_at(x, y) and self.cursor):
            return False
        x -= 1  # The border takes one cell.
        row = self.cursor.row
        spots = [spot for spot in self.spots_in(self.cursor) if _covers(spot, row)]
        if not spots:
            return False
        begun = [spot for spot in spots if spot.area.x <= x]
        self.choose_spot(self.cursor.line, begun[-1] if begun else spots[0])
        return True


def _covers(spot: Spot, row: int) -> bool:
    return spot.area.y <= row < spot.area.y + spot.area.height
