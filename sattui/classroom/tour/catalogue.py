"""The lessons that come with sattui, and the record of those that the student has done."""

import json
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from sattui.classroom.tour.lesson_file import written_pages
from sattui.support.atomic_write import whole_file
from sattui.support.errors import InputError
from sattui.support.user_folders import state_folder

FOLDER = Path(__file__).parent / "lessons"


class TourLesson(NamedTuple):
    """One lesson of the tour."""

    number: int
    title: str
    path: Path


def tour_lessons() -> list[TourLesson]:
    """Return the lessons in the order of the tour."""
    lessons = []
    for number, path in enumerate(sorted(FOLDER.glob("*.txt")), 1):
        title = written_pages(path.read_text(encoding="utf-8"), str(path))[0].get("title")
        assert title
        lessons.append(TourLesson(number, title.text, path))
    return lessons


def lessons_done() -> set[str]:
    """Return the file names of the lessons that are done. A damaged record counts as empty."""
    try:
        return set(json.loads(_record_path().read_bytes())["done"])
    except (OSError, InputError, ValueError, TypeError, KeyError, RecursionError):
        return set()


def note_done(lesson: TourLesson) -> None:
    """Add a lesson to the record. If that fails, it is not worth interrupting the student."""
    done = sorted(map(str, lessons_done() | {lesson.path.name}))
    with suppress(OSError, InputError):
        path = _record_path()
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with whole_file(path) as stream:
            json.dump({"done": done}, stream, indent=2)


def _record_path() -> Path:
    return state_folder() / "tour.json"
