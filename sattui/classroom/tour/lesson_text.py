"""This module turns the text of a lesson into styled text, and fills its facts in.

{conflicts}   a fact about the run        *level*   a new term
{-x3}         a literal                   `Space`   a key
{C2}          the name of a clause
"""

import re
from collections.abc import Mapping

from sattui.classroom.tour.facts import fact_named, no_such_fact
from sattui.classroom.tour.values import CLAUSE, LITERAL, Value
from sattui.explain.markup import key, mark
from sattui.explain.notation import Notation
from sattui.explain.panes.clauses import require_clause
from sattui.explain.prompt_parser import is_literal
from sattui.support.errors import UsageError
from sattui.support.strings import printable
from sattui.timeline.moment import Moment

# A name such as x_{1,2} may have braces of its own. Doubled braces stand for themselves.
_PIECE = re.compile(
    r"""(?x)
      (?P<doubled> \{\{ | \}\} )
    | \{ (?P<name> (?: [^{}] | \{ [^{}]* \} )* ) \}
    | (?P<unpaired> [{}] )
    | ` (?P<key> [^`{}]+ ) `
    | (?<!\w) \* (?P<term> [^*{}\s] [^*{}]* ) \*
    | (?P<words> . [^{}`*]* )"""
)
# The screen has an ASCII form for each of these signs, so they need no escape.
_SCREEN_SIGNS = "¬∨∧✓✗★←→▶▲┆─│·□"
_UNBROKEN_OR = "\N{NO-BREAK SPACE}∨\N{NO-BREAK SPACE}"  # A row never ends inside a clause.


class LessonText:
    """Writes the texts of a page, at one moment of its run."""

    def __init__(self, moment: Moment, notation: Notation, kept: Mapping[str, Value]) -> None:
        """`kept` has the facts that earlier pages have given names to."""
        self.moment = moment
        self.notation = notation
        self._kept = kept

    def fact(self, name: str) -> Value:
        """Return the value of a fact. Raise UsageError if there is none of this name."""
        value = self._kept.get(name) or fact_named(name, self.moment, self.notation)
        if value is None:
            raise no_such_fact(name)
        return value

    def styled(self, text: str) -> str:
        return "".join(map(self._piece, _PIECE.finditer(text)))

    def _piece(self, found: re.Match[str]) -> str:
        text = found[found.lastgroup or 0]
        match found.lastgroup:
            case "doubled":
                return text[0]
            case "name":
                return self._named(" ".join(text.split())).written(self.notation)
            case "unpaired":
                raise UsageError(f"a '{text}' has no partner; write {text * 2} for the sign itself")
            case "key":
                return key(self._safe(text))
            case "term":
                return mark("heading", self._safe(text))
            case _:
                return self._safe(text).replace(" ∨ ", _UNBROKEN_OR)

    def _named(self, name: str) -> Value:
        notation = self.notation
        if value := self._kept.get(name) or fact_named(name, self.moment, notation):
            return value
        if is_literal(notation, name):
            return Value(LITERAL, (notation.read_literal(name),))
        if notation.is_clause_name(name):
            clause = notation.read_clause(name)
            require_clause(self.moment, notation, clause)
            return Value(CLAUSE, (clause,))
        if re.fullmatch(r"[-¬]\S+|\w*[0-9]", name):
            raise UsageError(f"the formula has no literal '{name}'")
        raise no_such_fact(name)

    def _safe(self, text: str) -> str:
        if not self.notation.ascii:
            return printable(text)
        return "".join(c if c in _SCREEN_SIGNS else self.notation.text(c) for c in text)
