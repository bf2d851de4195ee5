"""This module lists the example formulas that come with sattui."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

# A course uses the examples in this order. Any other example is listed after these.
COURSE_ORDER = (
    "exercise", "propagation", "watches", "first-conflict", "backjump", "thrashing",
    "unsat", "minimize", "pigeonhole", "queens", "colouring", "random",
)  # fmt: skip


class Example(NamedTuple):
    """An Example is one formula file that comes with sattui."""

    path: Path
    about: str  # This is the first line of the file's comment.


@cache
def examples() -> list[Example]:
    """Return all examples, in the order of a course."""
    package = Path(__file__).parent.parent
    # The folder is inside an installed package, but beside the package in a source checkout.
    folder = package / "cnf" if (package / "cnf").is_dir() else package.parent / "cnf"
    paths = sorted(folder.glob("*.*"), key=lambda path: (_place_in_course(path), path.name))
    return [Example(path, _first_line(path)) for path in paths]


def _place_in_course(path: Path) -> int:
    if path.stem in COURSE_ORDER:
        return COURSE_ORDER.index(path.stem)
    return len(COURSE_ORDER)


def _first_line(path: Path) -> str:
    """Return the first line of the file without its comment marker."""
    with path.open(encoding="utf-8") as stream:
        _marker, _space, comment = stream.readline().partition(" ")
    return comment.strip()
