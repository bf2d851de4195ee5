"""The apps that `sattui tour` opens: one for the tour, and one for a single lesson file."""

from sattui.classroom.tour.catalogue import TourLesson
from sattui.classroom.tour.lesson import Lesson
from sattui.tui.app import BaseApp
from sattui.tui.rendering.display_settings import DisplaySettings
from sattui.tui.tour.lesson_list import LessonList
from sattui.tui.tour.lesson_screen import Exits, LessonScreen


class TourApp(BaseApp):
    """It opens on the list of lessons, or on the lesson `first`."""

    def __init__(self, display: DisplaySettings, first: TourLesson | None = None) -> None:
        super().__init__(display)
        self._first = first

    def on_mount(self) -> None:
        lessons = LessonList(self.painter)
        self.push_screen(lessons)
        if self._first:
            self.push_screen(lessons.screen_for(self._first))


class LessonApp(BaseApp):
    """It shows a teacher's own lesson, and ends with it."""

    def __init__(self, display: DisplaySettings, lesson: Lesson) -> None:
        super().__init__(display)
        self._lesson = lesson

    def on_mount(self) -> None:
        exits = Exits(lambda: None, self.exit, "quits", self.exit, "quit")
        title = self._lesson.pages[0].notation.text(self._lesson.title)
        self.push_screen(LessonScreen(self.painter, self._lesson, title, exits))
