"""A lesson is a list of pages. Each page shows one point of a run, and may set a task."""

from dataclasses import dataclass
from typing import NamedTuple

from sattui.classroom.tour.run_point import RunPoint
from sattui.classroom.tour.values import Value
from sattui.explain.notation import Notation

# A page may show these panes. An unmarked pane leaves out what the student is asked to find.
PANES = (
    "trail", "clauses", "unmarked clauses", "events", "tree", "graph", "unmarked graph",
    "resolution", "visit", "watches", "scores", "statistics", "answer",
)  # fmt: skip
STATUS_LINE = "status"  # A page may point at the status line too, which is always shown.
# A lesson may hide these until it has explained their words. The legend is that of the clauses.
HIDEABLE = ("algorithm", "level", "decisions", "conflicts", "legend")

PaneRows = tuple[tuple[str, ...], ...]  # The panes of one row stand side by side.


class Look(NamedTuple):
    """The part of the screen that a page is about."""

    pane: str
    words: tuple[str, ...]  # These words stand out in that pane.


class Press(NamedTuple):
    """The student presses these keys, one after the other."""

    keys: tuple[str, ...]
    points: tuple[RunPoint, ...]  # Each key leads to one of these points.
    effects: tuple[str, ...]  # These words say what each key does.


class Ask(NamedTuple):
    """The student types the answer to a question."""

    question: str
    answer: Value
    hint: str


class Decide(NamedTuple):
    """The student makes a literal true, by typing it."""

    lit: int


class Satisfy(NamedTuple):
    """The student gives values to variables until every clause is satisfied."""

    hint: str
    model: tuple[int, ...]  # A student who gives up is shown this model.


Task = Press | Ask | Decide | Satisfy


@dataclass(frozen=True)
class Page:
    """The texts of a page may contain markup."""

    text: str
    point: RunPoint
    notation: Notation
    panes: PaneRows
    look: Look | None
    # The resolution pane and the cut of the graph stand at this step. None is the last step.
    resolution_step: int | None
    task: Task | None  # With no task, the student reads the page and presses Enter.
    hidden: tuple[str, ...] = ()


@dataclass(frozen=True)
class Lesson:
    """The last page of a lesson never has a task."""

    title: str
    pages: tuple[Page, ...]
    warnings: tuple[str, ...]  # These are about the lesson's formulas and options.
