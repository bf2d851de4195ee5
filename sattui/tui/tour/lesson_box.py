"""The box in which a lesson speaks: its text, the reply to the last try, and what to do now."""

from collections.abc import Sequence

from sattui.classroom.tour.lesson_player import WRONG, LessonPlayer
from sattui.explain.markup import BLANK, Line, faint, key, mark
from sattui.tui.rendering.painter import Painter
from sattui.tui.widgets.frame import FRAME
from sattui.tui.widgets.pane import Pane
from sattui.tui.widgets.text_field import TextField

POINTER = mark("focus", "▶ ")
WIDEST_TEXT = 110  # Longer rows are hard to read.
# The box keeps this many rows inside its border, so that the panes below it stand still.
USUAL_ROWS = 5
ROOMY_ROWS = 7
USUAL_WINDOW_HEIGHT = 24
ROOMY_WINDOW_HEIGHT = 30
ROWS_LEFT_TO_THE_REST = 7  # These go to the status line, the key bar and one small pane.


class LessonBox(Pane):
    """The text is at the top of the box, and the task is always in its last rows."""

    def __init__(self, painter: Painter, player: LessonPlayer, title: str, ending: str) -> None:
        """`ending` says what Enter does on the last page."""
        super().__init__(painter, "lesson", title)
        self._player = player
        self._ending = ending
        self._lines: list[Line] = []
        self.field = TextField()
        self.wrong_key = False

    @property
    def border_role(self) -> str:
        return "focus"

    def contents(self) -> Sequence[Line]:
        return self._lines

    def header(self) -> str:
        return faint(f"page {self._player.number + 1} of {len(self._player.lesson.pages)}")

    def write(self, width: int, height: int) -> int:
        """Write the lines for a window of this size, and return the height that the box needs."""
        player = self._player
        cells = min(width - FRAME.width, WIDEST_TEXT)
        steady = ROOMY_ROWS if height >= ROOMY_WINDOW_HEIGHT else USUAL_ROWS
        text = self._rows([Line(f"{player.praise} {player.page.text}".strip())], cells)
        remark = self._rows([Line(player.remark)], cells)
        task = self._rows(self._task_lines(), cells)
        if remark and len(text + remark + task) > steady:
            text = []  # The student has read the text, and must still see the panes.
        blank_rows = steady - len(text + remark + task) if height >= USUAL_WINDOW_HEIGHT else 0
        self._lines = [*text, *[BLANK] * blank_rows, *remark, *task]
        self.invalidate()
        return min(len(self._lines) + FRAME.height, height - ROWS_LEFT_TO_THE_REST)

    def _rows(self, lines: list[Line], cells: int) -> list[Line]:
        rows = (row for line in lines if line.body for row in self.painter.wrap(line, cells))
        return [Line(row.text) for row in rows]

    def _task_lines(self) -> list[Line]:
        player = self._player
        if player.question:
            question, form = player.question
            return [Line(mark("heading", question), POINTER), self.field.line(form)]
        if player.keys_to_press:
            words = player.key_request
        elif player.is_at_end:
            words = (
                f"{mark('true', 'Lesson done.')} {key('Enter')} {self._ending}."
                f" Or press {key('s')} to explore this formula."
            )
        else:
            words = f"Press {key('Enter')} to go on."
        return [Line(words, f"{WRONG} Not that key. " if self.wrong_key else POINTER)]
