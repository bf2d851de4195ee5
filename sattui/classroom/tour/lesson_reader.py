"""This module reads a lesson file, and plays its run to check every page."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from sattui.classroom.tour.facts import FACTS, derivation
from sattui.classroom.tour.lesson import HIDEABLE, PANES, STATUS_LINE, Lesson, Look, Page, PaneRows
from sattui.classroom.tour.lesson_file import Entry, WrittenPage, written_pages
from sattui.classroom.tour.lesson_text import LessonText
from sattui.classroom.tour.run_point import RunPoint
from sattui.classroom.tour.run_setup import formula_of, options_of
from sattui.classroom.tour.task_reader import after_moves, read_task
from sattui.classroom.tour.values import NONE, Value
from sattui.explain.markup import plain
from sattui.explain.notation import NOTATIONS, Notation
from sattui.formula.cnf import Formula
from sattui.formula.text.decode import read_text, source_name
from sattui.solver.events import Conflict
from sattui.solver.options import Options
from sattui.support.errors import InputError, UsageError, locate
from sattui.support.strings import plural, printable

MOST_BYTES = 1_000_000
USUAL_PANES: PaneRows = (("trail",), ("clauses", "events"))
CLOSING_WORDS = "That is the end of this lesson."

NotationFor = Callable[[Formula, Options], Notation]


def textbook_notation(formula: Formula, options: Options) -> Notation:
    return Notation(formula, options.first_clause_number, style="textbook")


def read_lesson(path: str | Path, notation_for: NotationFor = textbook_notation) -> Lesson:
    """Read and check a lesson. The only error raised is InputError."""
    source = source_name(path)
    pages = written_pages(read_text(path, MOST_BYTES), source)
    title = pages[0].get("title") if pages else None
    if title is None:
        cause = "a lesson starts with title: and its name; sattui tour --help shows one"
        raise InputError(source, cause, pages[0].entries[0].line if pages else None)
    reader = _LessonReader(notation_for)
    for page in pages:
        reader.read(page, is_first=page is pages[0])
    if not reader.pages:
        raise title.error("this lesson has no page: a page needs say: or a task")
    return Lesson(printable(title.text), reader.finished_pages(), tuple(reader.warnings))


class _LessonReader:
    """The run, the panes and the kept facts pass from each page to the next."""

    def __init__(self, notation_for: NotationFor) -> None:
        self._notation_for = notation_for
        self._style = "textbook"
        self._options: Entry | None = None
        self._point: RunPoint | None = None
        self._panes = USUAL_PANES
        self._hidden: tuple[str, ...] = ()
        self._kept: dict[str, Value] = {}
        self.pages: list[Page] = []
        self.warnings: list[str] = []

    def read(self, page: WrittenPage, is_first: bool) -> None:
        for entry in page.all("title", "notation"):
            if not is_first:
                raise entry.error(f"{entry.keyword}: belongs at the start, before any blank line")
        self._read_settings(page)
        if len(page.all("title", "notation", "options", "show", "hide")) == len(page.entries):
            return
        point = self._point
        if point is None:
            raise page.entries[0].error("there is no formula yet: give formula: or file: first")
        notation = replace(self._notation_for(point.formula, point.options), style=self._style)
        if moves := page.get("do"):
            with moves.blamed():
                point = after_moves(point, moves.text, notation)
        writer = LessonText(point.timeline().moment, notation, self._kept)
        for entry in page.all("keep"):
            self._keep(entry, writer)
        for entry in page.all("check"):
            _check(entry, writer)
        task, self._point = read_task(page, point, writer, self._kept)
        text = ""
        if say := page.get("say"):
            with say.blamed():
                text = writer.styled(say.text)
        if text or task:
            look = _look(page.get("look"), self._panes, writer)
            step = _resolution_step(page, self._panes, writer)
            self.pages.append(
                Page(text, point, notation, self._panes, look, step, task, self._hidden)
            )
        elif idle := page.all("look", "step"):
            raise idle[0].error(f"{idle[0].keyword}: is on a page that has no say: and no task")

    def _read_settings(self, page: WrittenPage) -> None:
        """Read the entries that hold for the later pages too."""
        if style := page.get("notation"):
            if style.text not in NOTATIONS:
                raise style.error(f"the notation is {' or '.join(NOTATIONS)}, not '{style.text}'")
            self._style = style.text
        if show := page.get("show"):
            self._panes = _pane_rows(show)
        if hide := page.get("hide"):
            self._hidden = _hidden_parts(hide)
        formula = self._point.formula if self._point else None
        sources = page.all("formula", "file")
        if len(sources) > 1:
            raise sources[1].error("a page has formula: or file:, but not both")
        if sources:
            formula = formula_of(sources[0])
            self.warnings += formula.warnings
        self._options = page.get("options") or self._options
        if formula and (sources or page.get("options")):
            self._point = RunPoint(formula, self._options_for(formula))

    def _options_for(self, formula: Formula) -> Options:
        entry = self._options
        if entry is None:
            return Options()
        with entry.blamed():
            options = options_of(entry.text, formula)
        self.warnings += [locate(entry.source, entry.line, text) for text in options.warnings()]
        return options

    def _keep(self, entry: Entry, writer: LessonText) -> None:
        name, fact = _two_sides(entry, "keep: first total = conflicts")
        if name in FACTS:
            raise entry.error(f"'{name}' is the name of a fact already")
        with entry.blamed():
            self._kept[name] = writer.fact(fact)

    def finished_pages(self) -> tuple[Page, ...]:
        """Return the pages. If the last one has a task, add a page that shows its result."""
        last = self.pages[-1]
        if last.task is None or self._point is None:
            return tuple(self.pages)
        is_same_run = self._point.formula is last.point.formula
        point = self._point if is_same_run else last.point
        closing = Page(
            CLOSING_WORDS, point, last.notation, USUAL_PANES, None, None, None, last.hidden
        )
        return (*self.pages, closing)


def _two_sides(entry: Entry, example: str) -> tuple[str, str]:
    left, _, right = (side.strip() for side in entry.text.partition(" = "))
    if not right:
        raise entry.error(f"expected two parts with ' = ' between them, as in {example}")
    return left, right


def _check(entry: Entry, writer: LessonText) -> None:
    name, expected = _two_sides(entry, "check: conflicts = 2")
    with entry.blamed():
        value = writer.fact(name)
        if not value.is_meant_by(writer.notation, expected):
            found = plain(value.written(writer.notation))
            raise UsageError(f"in the run, '{name}' is {found}, and not {expected}")


def _pane_rows(entry: Entry) -> PaneRows:
    rows = tuple(tuple(name.strip() for name in row.split("+")) for row in entry.text.split(","))
    seen = set()
    for name in (name for row in rows for name in row):
        if name not in PANES:
            raise entry.error(f"there is no pane '{name}'; the panes are {', '.join(PANES)}")
        pane = name.removeprefix("unmarked ")
        if pane in seen:
            raise entry.error(f"the pane '{pane}' is named twice")
        seen.add(pane)
    return rows


def _hidden_parts(entry: Entry) -> tuple[str, ...]:
    if entry.text == NONE:
        return ()
    names = tuple(name.strip() for name in entry.text.split(","))
    for name in names:
        if name not in HIDEABLE:
            raise entry.error(f"'{name}' cannot be hidden; write {', '.join(HIDEABLE)} or {NONE}")
    return names


def _look(entry: Entry | None, panes: PaneRows, writer: LessonText) -> Look | None:
    if entry is None:
        return None
    pane, _, words = (part.strip() for part in entry.text.partition(":"))
    shown = [name.removeprefix("unmarked ") for row in panes for name in row]
    if pane not in (*shown, STATUS_LINE):
        raise entry.error(f"'{pane}' is not on this page, which shows {', '.join(shown)}")
    # A comma between braces belongs to a name.
    parts = [part.strip() for part in re.split(r",(?![^{]*\})", words) if part.strip()]
    with entry.blamed():
        return Look(pane, tuple(plain(writer.styled(part)) for part in parts))


def _resolution_step(page: WrittenPage, panes: PaneRows, writer: LessonText) -> int | None:
    """Read `step:`, and make sure that a resolution pane has a conflict to show."""
    entry = page.get("step")
    if entry is None and not any("resolution" in row for row in panes):
        return None
    with (entry or page.get("show") or page.entries[0]).blamed():
        if not isinstance(writer.moment.event, Conflict):
            raise UsageError("resolution can be shown only while the run stands at a conflict")
        count = len(derivation(writer.moment).resolutions)
        if entry and entry.text not in map(str, range(count + 1)):
            raise UsageError(
                f"step: is a number from 0 to {count},"
                f" as this conflict takes {plural(count, 'resolution')}"
            )
    return int(entry.text) if entry else None
