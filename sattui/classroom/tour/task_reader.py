"""This module reads what a page asks the student to do, and finds where the run is after it."""

from collections.abc import Mapping

from sattui.classroom.tour.key_effects import key_effect
from sattui.classroom.tour.lesson import Ask, Decide, Press, Satisfy, Task
from sattui.classroom.tour.lesson_file import Entry, WrittenPage
from sattui.classroom.tour.lesson_text import LessonText
from sattui.classroom.tour.run_point import RunPoint
from sattui.classroom.tour.values import Value
from sattui.explain.notation import Notation
from sattui.solver.api import solve
from sattui.support.errors import UsageError

TASK_KEYWORDS = ("press", "ask", "decide", "satisfy")
MOST_VARIABLES_BY_HAND = 30


def read_task(
    page: WrittenPage, point: RunPoint, writer: LessonText, kept: Mapping[str, Value]
) -> tuple[Task | None, RunPoint]:
    """Return the task of a page that starts at `point`, and the point that the task leads to."""
    tasks = page.all(*TASK_KEYWORDS)
    if len(tasks) > 1:
        cause = f"this page has a task already, on line {tasks[0].line}"
        raise tasks[1].error(f"{cause}; a blank line starts a new page")
    for part in page.all("then", "answer", "hint"):
        if not page.get("ask"):
            raise part.error(f"{part.keyword}: belongs to a question, but this page has no ask:")
    if not tasks:
        return None, point
    (entry,) = tasks
    with entry.blamed():
        if entry.keyword == "press":
            press = _press(entry.text, point)
            return press, press.points[-1]
        if entry.keyword == "decide":
            lit = writer.notation.read_literal(entry.text)
            return Decide(lit), point.after_deciding(lit)
        if entry.keyword == "satisfy":
            return Satisfy(writer.styled(entry.text), _model(point)), point
        return _question(entry, page, point, writer, kept)


def after_moves(point: RunPoint, text: str, notation: Notation) -> RunPoint:
    """Make the moves of `text`. Each is a key, or the word `decide` and a literal."""
    words = text.split()
    while words:
        word = words.pop(0)
        if word != "decide":
            point = point.after_key(_key_name(word))
        elif words:
            point = point.after_deciding(notation.read_literal(words.pop(0)))
        else:
            raise UsageError("a literal must follow the word decide")
    return point


def _key_name(word: str) -> str:
    return word.capitalize() if len(word) > 1 else word


def _press(text: str, point: RunPoint) -> Press:
    keys = tuple(map(_key_name, text.split()))
    points, effects = [], []
    for name in keys:
        before, point = point, point.after_key(name)
        points.append(point)
        effects.append(key_effect(name, before, point))
    return Press(keys, tuple(points), tuple(effects))


def _model(point: RunPoint) -> tuple[int, ...]:
    formula = point.formula
    if point.options.propagates or point.position:
        raise UsageError("satisfy: needs the start of a run with --algorithm backtracking")
    if len(formula.variables) > MOST_VARIABLES_BY_HAND or formula.theory:
        raise UsageError(f"satisfy: is for up to {MOST_VARIABLES_BY_HAND} plain variables")
    model = solve(formula).model
    if model is None:
        raise UsageError("this formula has no model, so no student could satisfy it")
    return tuple(lit for lit in model if abs(lit) in formula.variables)


def _question(
    ask: Entry, page: WrittenPage, point: RunPoint, writer: LessonText, kept: Mapping[str, Value]
) -> tuple[Ask, RunPoint]:
    answer, hint = page.get("answer"), page.get("hint")
    if answer is None or hint is None:
        raise UsageError(f"a question needs {'a hint:' if answer else 'an answer:'} on its page")
    notation = writer.notation
    if moves := page.get("then"):
        with moves.blamed():
            point = after_moves(point, moves.text, notation)
    with answer.blamed():
        value = LessonText(point.timeline().moment, notation, kept).fact(answer.text.strip("{}"))
    with hint.blamed():
        help_text = writer.styled(hint.text)
    return Ask(writer.styled(ask.text), value, help_text), point
