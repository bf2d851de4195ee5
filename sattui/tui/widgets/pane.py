"""A pane is a list of lines in a frame. It scrolls, and it may have a cursor."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, islice

from textual import events
from textual.geometry import Size

from sattui.explain.markup import Line, faint, key, mark, shade, width
from sattui.explain.panes.drawing import Drawing
from sattui.tui.rendering.painter import Painter
from sattui.tui.rendering.viewport import Place, Viewport, rows_of
from sattui.tui.rendering.wrapping import Row
from sattui.tui.widgets.frame import FRAME, WHEEL_ROWS, Frame


class Pane(Frame):
    """A framed list of lines. Pass it a `write` function, or override `contents`.

    A pane that overrides `target` scrolls with the run, until the user scrolls it away.
    """

    selectable = False
    keys: Sequence[tuple[str, str]] = (("↑↓", "scroll"),)
    screen_keeps_escape = False  # Esc then has another use, unless this pane has the focus.

    def __init__(
        self,
        painter: Painter,
        id: str | None = None,
        title: str = "",
        write: Callable[[], Sequence[Line]] = list,
    ) -> None:
        super().__init__(painter, id)
        if title:
            self.title = title
        self._write = write
        self.view = Viewport(painter)
        self.cursor: Place | None = None
        self._dragging = False
        self._room = (0, 0)
        self._height = 1  # This is the height of the part that scrolls.
        self._pinned: list[Row] = []

    def contents(self) -> Sequence[Line | Drawing]:
        return self._write()

    def target(self) -> tuple[Place, Place] | None:
        """Return the first and last row to keep in view while the pane follows the run."""
        return None

    def pinned(self) -> list[Line]:
        """Return the lines that stand above the others and do not scroll."""
        return []

    def header(self) -> str:
        """Return the text for the right end of the upper border."""
        return ""

    def footer(self) -> str:
        """Return the text for the right end of the lower border."""
        return ""

    def legend(self, cells: int) -> str:
        """Return the text for the left end of the lower border, which has `cells` to spare."""
        return ""

    def columns(self, lines: int, rows: int) -> int:
        """Return how many columns the lines flow through, as in a newspaper."""
        return 1

    def fresh_view(self) -> Viewport:
        """Return the viewport. Fill it again first if the contents or the size have changed."""
        room = (self.cells, self.inner_height)
        if self._stale or self._room != room:
            self._stale = False
            self._room = room
            self._fill_view(*room)
            self._scroll_view()
        return self.view

    def _fill_view(self, cells: int, rows: int) -> None:
        lines = self.contents()
        most_pinned = max(rows - 1 if lines else rows, 0)  # The lines keep at least one row.
        self._pinned = self._wrapped(self.pinned(), cells)[:most_pinned]
        self._height = max(rows - len(self._pinned), 1)
        columns = self.columns(len(lines), self._height)
        self.view.fill(lines, (cells + 2) // columns - 2, self._height * columns)

    def _scroll_view(self) -> None:
        """Bring the target into view while following, or else the cursor."""
        view = self.view
        if self.cursor:
            self.cursor = view.within(self.cursor)
        target = self.target() if self.following else None
        if target:
            view.reveal(*target, margin=min(2, view.height // 4))
            if self.cursor:
                self.cursor = target[0]
        elif self.cursor:
            view.reveal(self.cursor, self.cursor)
        else:
            view.scroll_to(view.top)

    def _wrapped(self, lines: Iterable[Line | Drawing], cells: int) -> list[Row]:
        return [row for line in lines for row in rows_of(self.painter, line, cells)]

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        lines = chain(self.pinned(), islice(self.contents(), viewport.height))
        return FRAME.height + len(self._wrapped(lines, width - FRAME.width))

    def redraw(self) -> None:
        if self._stale and self.styles.height and self.styles.height.is_auto:
            self.clear_cached_dimensions()
            self.refresh(layout=True, repaint=False)
        super().redraw()

    # Drawing

    def draw(self) -> list[str]:
        view = self.fresh_view()
        side = mark(self.border_role, "│")
        thumb = view.thumb(self._height)
        framed = [self.top_border(self.header())]
        # The scroll bar starts below the pinned rows, so their `y` is negative.
        for y, text in enumerate(self._inner_rows(), -len(self._pinned)):
            framed.append(side + text + (mark("bar", "┃") if y in thumb else side))
        away = not self.following and self.target() is not None
        away = away and (self.active or not self.screen_keeps_escape)
        footer = f"{key('Esc')} {faint('follows the run')}" if away else self.footer()
        spare = self.cells - width(footer) - 3 if footer else self.cells
        legend = self.legend(spare)
        fitting_legend = legend if width(legend) <= spare else ""
        return [*framed, self._border("╰", fitting_legend, footer, "╯")]

    def _inner_rows(self) -> list[str]:
        """Return the pinned rows and then the scrolling ones, padded to the frame's width."""
        flowing = [self._row(place, row) for place, row in self.view.visible()]
        cells, rows = self._room
        shown = [" " + row.text + " " * (cells + 1 - row.cells) for row in self._pinned]
        for y in range(min(self._height, rows - len(shown))):
            columns = flowing[y :: self._height]
            padding = cells + 2 - len(columns) * (self.view.cells + 2)
            shown.append("".join(columns) + " " * padding)
        return shown

    def _row(self, place: Place, row: Row) -> str:
        text = row.text + " " * (self.view.cells + 1 - row.cells)
        if self.cursor and self.cursor.line == place.line:
            return shade("selected", mark("focus", " " if place.row else "›") + text)
        return " " + text

    # Keys and mouse

    def set_active(self, active: bool) -> None:
        self.active = active
        self.cursor = None
        if not (active and self.selectable):
            return
        view = self.fresh_view()
        if view.lines:
            target = self.target()
            if target and view.top <= target[0] <= view.bottom:
                self.cursor = target[0]
            else:
                self.cursor = view.top

    def press(self, name: str) -> bool:
        """Handle a key. Return False if the pane has no use for it."""
        view = self.fresh_view()
        here = self.cursor or view.top
        page = max(view.height - 1, 1)
        rows = {"up": -1, "down": 1, "pageup": -page, "pagedown": page}.get(name)
        if rows:
            self.go(self._stepped(here, rows) if self.cursor else view.moved(here, rows))
        elif name in ("home", "<"):
            self.go(Place(0, 0))
        elif name in ("end", ">"):
            self.go(view.end)
        else:
            return False
        return True

    def _stepped(self, cursor: Place, rows: int) -> Place:
        """Return where the cursor moves. A wrapped line is one step if it fits in the pane."""
        view = self.view
        if abs(rows) == 1 and len(view.rows(cursor.line)) <= view.height:
            cursor = view.end_of(cursor.line) if rows > 0 else Place(cursor.line, 0)
        return view.moved(cursor, rows)

    def go(self, place: Place) -> None:
        """Move the cursor to `place`. If there is no cursor, scroll `place` to the top."""
        view = self.fresh_view()
        if self.cursor:
            place = view.within(place)
            self.cursor = place
            view.reveal(Place(place.line, 0), view.end_of(place.line))
            view.reveal(place, place)
        else:
            view.scroll_to(place)
        self._note_whether_following()

    def _note_whether_following(self) -> None:
        target = self.target()
        if target is None:
            self.following = False
        elif self.cursor:
            self.following = self.cursor.line == target[0].line
        else:
            self.following = self.view.top <= target[1] <= self.view.bottom

    def scroll_by(self, rows: int) -> None:
        view = self.fresh_view()
        self._show_from(view.moved(view.top, rows))

    def _show_from(self, top: Place) -> None:
        self.view.scroll_to(top)
        if self.cursor:
            self.cursor = max(self.view.top, min(self.cursor, self.view.bottom))
        self._note_whether_following()
        self.redraw()

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self.scroll_by(WHEEL_ROWS)

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self.scroll_by(-WHEEL_ROWS)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if event.x == self.size.width - 1:  # The right border is the scroll bar.
            self._dragging = True
            self.capture_mouse()
            self.on_mouse_move(event)

    def on_mouse_move(self, event: events.MouseEvent) -> None:
        if self._dragging:
            view = self.fresh_view()
            self._show_from(view.place_at((event.y - 1) / max(self._height - 1, 1)))

    def on_mouse_up(self) -> None:
        self._dragging = False
        self.release_mouse()

    def point_at(self, x: int, y: int) -> bool:
        """Put the cursor under the mouse. Return False if no line is there."""
        view = self.fresh_view()
        places = [place for place, _ in view.visible()]
        row = y - 1 - len(self._pinned)
        column = max(x - 1, 0) // (view.cells + 2)
        number = column * self._height + row
        if not (self.cursor and 0 <= row < self._height and number < len(places)):
            return False
        self.go(places[number])
        return True
