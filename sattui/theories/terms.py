"""A term is a name, or a function applied to terms. It is kept as text: `a`, `g(f(a),b)`."""

import re
from collections.abc import Iterable
from typing import NamedTuple

# The comma in an index, as in x_{1,2}, is a part of the name.
_PIECE = re.compile(r"(?P<name>(?:[^(),{\[]|\{[^{}]*\}|\[[^\[\]]*\])+)(?P<opens>\()?|\)")


class Application(NamedTuple):
    """The parts of a term such as g(a,b)."""

    function: str
    arguments: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.function}({','.join(self.arguments)})"


def applications_in(terms: Iterable[str]) -> dict[str, Application]:
    """Return the parts of each function term in or inside `terms`, innermost first."""
    found: dict[str, Application] = {}
    for term in terms:
        if term.endswith(")") and term not in found:
            found |= _applications_in_one(term)
    return found


def _applications_in_one(term: str) -> dict[str, Application]:
    found = {}
    # Each function whose bracket is still open waits here, with the arguments that it has so far.
    waiting: list[tuple[str, list[str]]] = [("", [])]
    for piece in _PIECE.finditer(term):
        if piece["opens"]:
            waiting.append((piece["name"], []))
        elif piece["name"]:
            waiting[-1][1].append(piece["name"])
        elif len(waiting) > 1:
            function, arguments = waiting.pop()
            application = Application(function, tuple(arguments))
            found[str(application)] = application
            waiting[-1][1].append(str(application))
    return found
