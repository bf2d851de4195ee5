"""A frame that shows a picture. If the picture is too large, the frame pans over it."""

from collections.abc import Callable

from textual import events

from sattui.explain.markup import crop, faint, key, left, mark, shade, shortened, width
from sattui.explain.pictures.cropping import visible_part
from sattui.explain.pictures.picture import Area, Picture, Selection, Target
from sattui.tui.rendering.painter import Painter
from sattui.tui.widgets.frame import WHEEL_ROWS, Frame

Draw = Callable[[int, int], Picture]  # It is given the cells and the rows that there is room for.
LEAST_TITLE_CELLS = 8  # The title is cut this short, if the way to the hidden parts needs the room.


class PictureView(Frame):
    """The view keeps the picture's focus in sight. Its cursor goes from target to target."""

    keys = (("↑↓", "choose"), ("y", "why"), ("Enter", "go to it"))
    zoom_key: str | None = None  # This key gives the picture the whole window.

    def __init__(self, painter: Painter, draw: Draw, id: str | None = None) -> None:
        super().__init__(painter, id)
        self._draw_picture = draw
        self._picture = Picture("", [])
        self._picture_width = 0
        self._room = (0, 0)
        # The cell of the picture that is in the upper left corner of the view is at (x, y).
        self._x = 0
        self._y = 0
        self.cursor: int | None = None  # This is an index into the picture's targets.

    def header(self) -> str:
        """Return the text for the right end of the upper border."""
        return f"{key(self.zoom_key)} {faint('whole window')}" if self.zoom_key else ""

    @property
    def picture(self) -> Picture:
        """The picture on show. It is drawn again if the run or the room has changed."""
        room = (self.cells, self.inner_height)
        if self._stale or room != self._room:
            self._stale = False
            self._room = room
            self._take(self._draw_picture(*room))
        return self._picture

    def _take(self, picture: Picture) -> None:
        chosen = self._chosen_target()
        if picture is not self._picture:
            self._picture = picture
            self._picture_width = max(map(width, picture.rows), default=0)
        self.title = picture.title
        # The cursor stays on its target for as long as the picture has that target.
        self.cursor = None
        if chosen and not self.following:
            selections = [target.selection for target in picture.targets]
            if chosen.selection in selections:
                self.cursor = selections.index(chosen.selection)
        if chosen := self._chosen_target():
            self._reveal(chosen.area)
        elif self.following and picture.focus:
            self._pan_to(0, 0)
            self._reveal(picture.focus)
        elif self.following:
            self._pan_to(0, 0)
        else:
            self._pan_to(self._x, self._y)

    def _chosen_target(self) -> Target | None:
        return None if self.cursor is None else self._picture.targets[self.cursor]

    def selection(self) -> Selection:
        """Return what the cursor points to."""
        targets = self.picture.targets
        return Selection() if self.cursor is None else targets[self.cursor].selection

    # Panning

    def _pan_to(self, x: int, y: int) -> None:
        cells, rows = self._room
        self._x = max(0, min(x, self._picture_width - cells))
        self._y = max(0, min(y, len(self._picture.rows) - rows))

    def _reveal(self, area: Area) -> None:
        """Pan as little as brings `area` into view."""
        cells, rows = self._room
        x = max(min(self._x, area.x), area.x + area.width - cells)
        y = max(min(self._y, area.y), area.y + area.height - rows)
        self._pan_to(x, y)

    def _pan_by(self, cells: int, rows: int) -> None:
        self.following = False
        self._pan_to(self._x + cells, self._y + rows)

    # Drawing

    def draw(self) -> list[str]:
        picture = self.picture
        cells, rows = self._room
        in_view = [self._row_in_view(y) for y in range(self._y, self._y + rows)]
        side = mark(self.border_role, "│")
        return [
            self._upper_border(),
            *(f"{side} {left(row, cells)} {side}" for row in in_view),
            self.bottom_border(picture.legend_for(in_view, cells)),
        ]

    def _row_in_view(self, y: int) -> str:
        picture, chosen = self._picture, self._chosen_target()
        row = picture.rows[y] if y < len(picture.rows) else ""
        if chosen and chosen.area.y == y:
            row = _with_cursor(row, chosen.area)
        if self._picture_width <= self.cells:
            return row
        labels = [range(a.x, a.x + a.width) for a, _ in picture.targets if a.y == y]
        dots = "..." if self.painter.display.glyphs == "ascii" else "…"
        return visible_part(row, range(self._x, self._x + self.cells), labels, dots)

    def _upper_border(self) -> str:
        """The border always says that a part is hidden, even if the title must shrink for it."""
        self.title = title = self._picture.title
        hints = self._ways_to_hidden_parts()
        if not hints:
            return self.top_border(self.header())
        room = self.cells - 2
        hint = next((hint for hint in hints if width(title + hint) <= room), hints[-1])
        self.title = shortened(title, max(room - width(hint), LEAST_TITLE_CELLS))
        return self.top_border(hint)

    def _ways_to_hidden_parts(self) -> list[str]:
        """Say where the picture goes on, and which key leads there. The fullest words are first."""
        cells, rows = self._room
        directions = [
            ("◀", ",", self._x > 0),
            ("▲", "PgUp", self._y > 0),
            ("▼", "PgDn", self._y + rows < len(self._picture.rows)),
            ("▶", ".", self._x + cells < self._picture_width),
        ]
        hidden = {arrow: key(name) for arrow, name, is_hidden in directions if is_hidden}
        if not hidden:
            return []
        more = f"{faint('more')} {mark('pointer', ''.join(hidden))}"
        if self.active:
            keys = faint(" or ").join(hidden.values())
            return [f"{more}  {faint('press')} {keys} {faint('to see it')}", f"{more} {keys}", more]
        if self.zoom_key:
            return [f"{more}  {self.header()}", f"{more} {faint('press')} {key(self.zoom_key)}"]
        return [f"{more}  {key('Tab')} {faint('here to see it')}", f"{more} {key('Tab')}"]

    # Keys and mouse

    def set_active(self, active: bool) -> None:
        super().set_active(active)
        self.cursor = None

    def press(self, name: str) -> bool:
        targets = self.picture.targets
        cells, rows = self._room
        pans = {
            ",": (-cells // 2, 0),
            ".": (cells // 2, 0),
            "pageup": (0, -max(rows - 1, 1)),
            "pagedown": (0, max(rows - 1, 1)),
            "up": (0, -1),
            "down": (0, 1),
            "home": (-self._x, -self._y),
            "end": (self._picture_width, len(self._picture.rows)),
        }
        name = {"<": "home", ">": "end"}.get(name, name)
        if targets and name in ("up", "down", "home", "end"):
            self._choose(self._next_target(name))
        elif name in pans:
            self.cursor = None
            self._pan_by(*pans[name])
        else:
            return False
        return True

    def _next_target(self, name: str) -> int:
        last = len(self._picture.targets) - 1
        if name in ("home", "end"):
            return 0 if name == "home" else last
        if self.cursor is None:
            return self._target_in_focus()
        step = 1 if name == "down" else -1
        return max(0, min(self.cursor + step, last))

    def _target_in_focus(self) -> int:
        """Return the last target inside the picture's focus, or else the last of all."""
        targets, focus = self._picture.targets, self._picture.focus
        for number in reversed(range(len(targets))):
            area = targets[number].area
            if focus is None or focus.contains(area.x, area.y):
                return number
        return len(targets) - 1

    def _choose(self, number: int) -> None:
        self.cursor = number
        self.following = False
        self._reveal(self._picture.targets[number].area)

    def point_at(self, x: int, y: int) -> bool:
        for number, target in enumerate(self.picture.targets):
            # The border and its padding take two cells on the left, and one row above.
            if target.area.contains(self._x + x - 2, self._y + y - 1):
                self._choose(number)
                return True
        return False

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self._turn_wheel(WHEEL_ROWS, event.shift)

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self._turn_wheel(-WHEEL_ROWS, event.shift)

    def _turn_wheel(self, rows: int, shift: bool) -> None:
        """The wheel pans sideways with Shift, and when the picture has no hidden rows."""
        if shift or len(self.picture.rows) <= self.inner_height:
            self._pan_by(2 * rows, 0)
        else:
            self._pan_by(0, rows)
        self.redraw()


def _with_cursor(row: str, area: Area) -> str:
    end = area.x + area.width
    chosen = shade("cursor", crop(row, area.x, area.width))
    return crop(row, 0, area.x) + chosen + crop(row, end, width(row))
