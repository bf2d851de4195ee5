"""A framed list of lines that scrolls, has a cursor, and follows the run until it is scrolled."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, islice

from textual import events
from textual.geometry import Size

from sattui.explain.markup import Line, faint, key, mark, shade, width
from sattui.tui.rendering.painter import Painter
from sattui.tui.rendering.viewport import Place, Viewport
from sattui.tui.rendering.wrapping import Row
from sattui.tui.widgets.canvas import Canvas

FRAME = Size(4, 2)  # the cells and rows that the border and its padding take
WHEEL_ROWS = 3


class Pane(Canvas):
    """Give it `write`, or override `contents`; and `target` if it has a place to follow."""

    title = ""
    selectable = False
    keys: Sequence[tuple[str, str]] = (("↑↓", "scroll"),)  # for the key bar, while it has the focus

    def __init__(
        self,
        painter: Painter,
        id: str | None = None,
        title: str = "",
        write: Callable[[], Sequence[Line]] = list,
    ) -> None:
        super().__init__(painter, id)
        self.title, self._write = title or self.title, write
        self.view = Viewport(painter)
        self.active = False
        self.following = True
        self.cursor: Place | None = None
        self._stale = True
        self._dragging = False
        self._room = (0, 0)
        self._height = 1  # of the part that scrolls
        self._pinned: list[Row] = []

    def contents(self) -> Sequence[Line]:
        return self._write()

    def target(self) -> tuple[Place, Place] | None:
        """The rows to keep in view while following."""
        return None

    def pinned(self) -> list[Line]:
        """Lines above the others, which do not scroll."""
        return []

    def footer(self) -> str:
        return ""

    def invalidate(self) -> None:
        self._stale = True

    @property
    def cells(self) -> int:
        return (self.area.width or 80) - FRAME.width

    def columns(self, lines: int, rows: int) -> int:
        """How many columns the lines flow through, as in a newspaper."""
        return 1

    def fresh_view(self) -> Viewport:
        view, room = self.view, (self.area.height or 24) - FRAME.height
        if self._stale or self._room != (self.cells, room):
            self._stale, self._room = False, (self.cells, room)
            lines, self._pinned = self.contents(), self._wrapped(self.pinned(), self.cells)
            del self._pinned[max(room - bool(lines), 0) :]
            self._height = max(room - len(self._pinned), 1)
            columns = self.columns(len(lines), self._height)
            view.fill(lines, (self.cells + 2) // columns - 2, self._height * columns)
            self.cursor = self.cursor and view.within(self.cursor)
            if self.following and (target := self.target()):
                view.reveal(*target, margin=min(2, view.height // 4))
                self.cursor = self.cursor and target[0]
            elif self.cursor:
                view.reveal(self.cursor, self.cursor)
            else:
                view.scroll_to(view.top)
        return view

    def _wrapped(self, lines: Iterable[Line], cells: int) -> list[Row]:
        return [row for line in lines for row in self.painter.wrap(line, cells)]

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        lines = chain(self.pinned(), islice(self.contents(), viewport.height))
        return FRAME.height + len(self._wrapped(lines, width - FRAME.width))

    def redraw(self) -> None:
        if self._stale and self.styles.height and self.styles.height.is_auto:
            self.refresh(layout=True, repaint=False)
        super().redraw()

    # Drawing

    def draw(self) -> list[str]:
        view, frame = self.fresh_view(), "focus" if self.active else "border"
        side, thumb = mark(frame, "│"), view.thumb(self._height)
        flowing = [self._row(place, row) for place, row in view.visible()]
        cells, rows = self._room
        shown = [" " + row.text + " " * (cells + 1 - row.cells) for row in self._pinned]
        for y in range(min(self._height, rows - len(shown))):
            columns = flowing[y :: self._height]
            shown.append("".join(columns) + " " * (cells + 2 - len(columns) * (view.cells + 2)))
        away = not self.following and self.target() is not None
        footer = f"{key('Esc')} {faint('follows the run')}" if away else self.footer()
        return [
            self._edge("╭", mark("focus" if self.active else "title", self.title), "", "╮"),
            *(
                side + text + (mark("bar", "┃") if y in thumb else side)
                for y, text in enumerate(shown, -len(self._pinned))
            ),
            self._edge("╰", "", footer, "╯"),
        ]

    def _edge(self, start: str, left: str, right: str, end: str) -> str:
        frame, room = "focus" if self.active else "border", self.cells + 2
        left, right = (
            f" {text} " if text and width(text) + 2 <= room else "" for text in (left, right)
        )
        rule = mark(frame, "─" * (room - width(left) - width(right)))
        return mark(frame, start) + left + rule + right + mark(frame, end)

    def _row(self, place: Place, row: Row) -> str:
        text = row.text + " " * (self.view.cells + 1 - row.cells)
        if self.cursor and self.cursor.line == place.line:
            return shade("selected", mark("focus", " " if place.row else "›") + text)
        return " " + text

    # Keys and mouse

    def set_active(self, active: bool) -> None:
        self.active, self.cursor = active, None
        if active and self.selectable and (view := self.fresh_view()).lines:
            target = self.target()
            in_view = target and view.top <= target[0] <= view.bottom
            self.cursor = target[0] if target and in_view else view.top

    def follow_again(self) -> None:
        self.following = True
        self.invalidate()

    def press(self, name: str) -> bool:
        """Act on a key. False if it is not one of this pane's."""
        view = self.fresh_view()
        here, page = self.cursor or view.top, max(view.height - 1, 1)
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
        """A line that fits the pane is one step, however it wraps."""
        view = self.view
        if abs(rows) == 1 and len(view.rows(cursor.line)) <= view.height:
            cursor = view.end_of(cursor.line) if rows > 0 else Place(cursor.line, 0)
        return view.moved(cursor, rows)

    def go(self, place: Place) -> None:
        """Move the cursor there, or with no cursor the top of the view."""
        view = self.fresh_view()
        if self.cursor:
            self.cursor = place = view.within(place)
            view.reveal(Place(place.line, 0), view.end_of(place.line))
            view.reveal(place, place)
        else:
            view.scroll_to(place)
        self._note_whether_following()

    def _note_whether_following(self) -> None:
        target, view = self.target(), self.view
        if self.cursor:
            self.following = target is not None and self.cursor.line == target[0].line
        else:
            self.following = target is not None and view.top <= target[1] <= view.bottom

    def scroll_by(self, rows: int) -> None:
        view = self.fresh_view()
        self._show_from(view.moved(view.top, rows))

    def _show_from(self, top: Place) -> None:
        self.view.scroll_to(top)
        self.cursor = self.cursor and max(self.view.top, min(self.cursor, self.view.bottom))
        self._note_whether_following()
        self.redraw()

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self.scroll_by(WHEEL_ROWS)

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self.scroll_by(-WHEEL_ROWS)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if event.x == self.size.width - 1:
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
        """Put the cursor under the mouse. False if no line is there."""
        view = self.fresh_view()
        places = [place for place, _ in view.visible()]
        row = y - 1 - len(self._pinned)
        number = row + max(x - 1, 0) // (view.cells + 2) * self._height
        if not (self.cursor and 0 <= row < self._height and number < len(places)):
            return False
        self.go(places[number])
        return True
