"""The example formulas that come with sattui."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

# In the order of a course. Any other follows these.
FIRST = (
    "exercise", "propagation", "watches", "first-conflict", "backjump", "thrashing",
    "unsat", "minimize", "pigeonhole", "queens", "colouring", "random",
)  # fmt: skip


class Example(NamedTuple):
    path: Path
    about: str  # the first line of its comment


@cache
def examples() -> list[Example]:
    package = Path(__file__).parent.parent
    # A wheel has the folder inside the package, a checkout beside it.
    folder = package / "cnf" if (package / "cnf").is_dir() else package.parent / "cnf"
    paths = sorted(folder.glob("*.*"), key=lambda p: ((*FIRST, p.stem).index(p.stem), p.name))
    return [Example(path, _first_line(path)) for path in paths]


def _first_line(path: Path) -> str:
    with path.open(encoding="utf-8") as stream:
        return stream.readline().partition(" ")[2].strip()
