"""The list of the tour's lessons. It marks those that are done, and opens the chosen one."""

from functools import partial

from sattui.classroom.tour.catalogue import TourLesson, lessons_done, note_done, tour_lessons
from sattui.classroom.tour.lesson_reader import read_lesson
from sattui.explain.markup import BLANK, Line, faint, key, left, mark
from sattui.tui.rendering.painter import Painter
from sattui.tui.rendering.viewport import Place
from sattui.tui.tour.lesson_screen import Exits, LessonScreen
from sattui.tui.widgets.base_screen import BaseScreen, Keys
from sattui.tui.widgets.menu import MenuPane
from sattui.tui.widgets.single_pane_screen import SinglePaneScreen

WELCOME = (
    "Learn how a SAT solver works, from the first clause to CDCL. You need to know nothing before"
    " you start. Each lesson takes about five minutes, and builds on the one before it."
)
ALL_DONE = (
    f"You have done every lesson. To test yourself, run {key('sattui practice')}."
    f" To explore more formulas, run {key('sattui')}."
)


class LessonList(SinglePaneScreen):
    """The first screen of the tour."""

    DEFAULT_CLASSES = "alone"

    def __init__(self, painter: Painter) -> None:
        self._lessons = tour_lessons()
        self._done = lessons_done()
        super().__init__(MenuPane(painter, "The tour", self._intro, self._rows))
        to_do = (lesson for lesson in self._lessons if lesson.path.name not in self._done)
        self._choose(next(to_do, self._lessons[0]))

    def _intro(self) -> list[Line]:
        is_all_done = all(lesson.path.name in self._done for lesson in self._lessons)
        return [Line(ALL_DONE if is_all_done else WELCOME), BLANK]

    def _rows(self) -> list[Line]:
        cells = max(len(lesson.title) for lesson in self._lessons)
        rows = []
        for lesson in self._lessons:
            done = mark("true", "✓ done") if lesson.path.name in self._done else faint("·")
            rows.append(Line(done, f"{key(str(lesson.number))}  {left(lesson.title, cells)}  "))
        return rows

    def _choose(self, lesson: TourLesson) -> None:
        self.pane.cursor = Place(lesson.number - 1, 0)
        self.pane.invalidate()

    def keys(self) -> Keys:
        return [("↑↓", "choose"), ("Enter", "start the lesson"), ("q", "leave the tour")]

    def act(self, name: str) -> BaseScreen | None:
        numbered = {str(lesson.number): lesson for lesson in self._lessons}
        if name in numbered:
            return self.screen_for(numbered[name])
        if name in ("enter", "space") and self.pane.cursor:
            return self.screen_for(self._lessons[self.pane.cursor.line])
        return super().act(name)

    def screen_for(self, lesson: TourLesson) -> LessonScreen:
        """Return the screen of a lesson. It must be opened on top of this list."""
        self._choose(lesson)
        is_last = lesson == self._lessons[-1]
        exits = Exits(
            on_done=partial(self._note_done, lesson),
            go_on=partial(self._go_on_from, lesson),
            go_on_words="shows the list" if is_last else f"starts lesson {lesson.number + 1}",
            leave=self._close_lesson,
            leave_word="lessons",
        )
        read = read_lesson(lesson.path, self.painter.display.notation)
        return LessonScreen(self.painter, read, f"Lesson {lesson.number}: {lesson.title}", exits)

    def _note_done(self, lesson: TourLesson) -> None:
        self._done.add(lesson.path.name)
        note_done(lesson)
        self._choose(self._lessons[lesson.number % len(self._lessons)])

    def _close_lesson(self) -> None:
        self.app.pop_screen()

    def _go_on_from(self, lesson: TourLesson) -> None:
        self._close_lesson()
        if lesson != self._lessons[-1]:
            self.app.push_screen(self.screen_for(self._lessons[lesson.number]))

    def close(self) -> None:
        """Screen 0 is Textual's own. With no other screen below the list, closing it quits."""
        if self.app.screen_stack[1] is self:
            self.app.exit()
        else:
            super().close()
