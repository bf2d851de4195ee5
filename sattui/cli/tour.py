"""Learn DPLL and CDCL in eight short lessons. With no FILE, choose one from the list.

FILE is the number of a lesson, or a lesson file of your own. A blank line starts each page:

    title: A first propagation
    formula:
        p cnf 3 2
        -1 2 0
        -2 -3 0

    say: The solver starts with a guess.
    press: d

    say: {x1} is true, so {C0} is *unit*.
    check: unit clauses = C0
    look: clauses: {C0}
    ask: Which literal does it force?
    then: Space
    answer: newest literal
    hint: Which literal of {C0} is not false?
"""

import textwrap
from argparse import ArgumentParser, Namespace

from sattui.classroom.tour.catalogue import TourLesson, tour_lessons
from sattui.classroom.tour.facts import FACTS
from sattui.classroom.tour.lesson_reader import read_lesson
from sattui.cli.common.console import ascii_only, warn
from sattui.cli.common.terminal import run_app, take_terminal
from sattui.support.errors import UsageError
from sattui.support.strings import plural, printable
from sattui.tui.rendering.display_settings import THEMES, DisplaySettings

EXAMPLE = "sattui tour 3 --print > my-lesson.txt"


def configure(parser: ArgumentParser) -> None:
    facts = textwrap.fill(f"A lesson can quote, check and ask for: {', '.join(FACTS)}.", width=79)
    parser.description = f"{__doc__}\n{facts}"
    add = parser.add_argument
    add("file", nargs="?", metavar="FILE", help="a lesson file, or a number from 1 to 8")
    add("--print", action="store_true", help="write the text of a lesson, to copy and change")
    add("--check", action="store_true", help="check a lesson against its run, with no screen")
    add("--ascii", action="store_true", help="write nothing but ASCII")
    add("--theme", choices=THEMES, help="terminal keeps the terminal's own colours")


def run(args: Namespace) -> int:
    numbered = _numbered_lesson(args.file)
    if args.print:
        if numbered is None:
            raise UsageError("--print needs the number of a lesson, as in sattui tour 3 --print")
        print(numbered.path.read_text(encoding="utf-8"), end="")
        return 0
    if args.check and args.file is None:
        raise UsageError("--check needs a lesson, as in sattui tour my-lesson.txt --check")

    display = DisplaySettings.for_this_terminal(ascii_only(args))
    display.theme = args.theme or display.theme
    lesson = None
    if args.file is not None and (args.check or numbered is None):
        lesson = read_lesson(numbered.path if numbered else args.file, display.notation)
        for warning in dict.fromkeys(lesson.warnings):
            warn(warning)
    if lesson and args.check:
        print(f"{printable(lesson.title)}: {plural(len(lesson.pages), 'page')}, no mistake found")
        return 0

    take_terminal()
    # Textual is slow to import. This import is late so that errors in the input come first.
    from sattui.tui.tour_app import LessonApp, TourApp

    return run_app(LessonApp(display, lesson) if lesson else TourApp(display, numbered))


def _numbered_lesson(word: str | None) -> TourLesson | None:
    """Return the lesson of the tour that `word` names, or None if `word` is not a number."""
    if word is None or not (word.isascii() and word.isdigit()):
        return None
    lessons = {str(lesson.number): lesson for lesson in tour_lessons()}
    if word not in lessons:
        raise UsageError(f"the lessons are 1 to {len(lessons)}; for a file, write ./{word}")
    return lessons[word]
