"""The kinds of value that a fact can have. Each kind can be written, and read from an answer."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from sattui.classroom.practice.question import AnswerParser
from sattui.explain.markup import listing, plain
from sattui.explain.notation import Notation
from sattui.support.errors import UsageError

Items = tuple[Any, ...]
NONE = "none"  # This word stands for an empty list.
MOST_LISTED = 100
_NUMBER = re.compile(
    r"""(?ix) (?: (?:to|level|@) \s* )*
    (?P<top> [0-9]{0,18} [.,]? [0-9]{1,18} ) (?: \s* [/⁄] \s* (?P<bottom> [1-9][0-9]{0,17} ) )?
    \.? (?: [ ][a-z]+ )?"""
)
# The comma in 1,000 groups digits. The one in 0,5 is a decimal point, as in many countries.
_GROUPED_DIGITS = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2}(?:,[0-9]{3})+\b")


class Kind(NamedTuple):
    """`read` raises UsageError if the text is not of this kind."""

    form: str  # These words tell the student what to type.
    read: Callable[[Notation, str], Items]
    write: Callable[[Notation, Items], str]


class Value(NamedTuple):
    """Every value is a tuple of items, even a single number. Their order does not matter."""

    kind: Kind
    items: Items

    def written(self, notation: Notation) -> str:
        return self.kind.write(notation, self.items)

    def is_meant_by(self, notation: Notation, text: str) -> bool:
        return set(self.kind.read(notation, text)) == set(self.items)


def _read_number(notation: Notation, text: str) -> Items:
    found = _NUMBER.fullmatch(_GROUPED_DIGITS.sub(lambda digits: digits[0].replace(",", ""), text))
    if not found:
        raise UsageError(f"'{text[:40]}' is not a number; write it like 3, 2.5 or 1/4")
    return (float(found["top"].replace(",", ".")) / int(found["bottom"] or 1),)


def _read_literals(notation: Notation, text: str) -> Items:
    names = notation.formula.names.values()
    if text.lower() == NONE and text not in names:
        return ()
    for word, sign in (("not", "-"), ("and", "")):
        if word not in names:
            text = re.sub(rf"(?i)\b{word}\s+", sign, text)
    return AnswerParser(notation).clause(text)


def _read_literal(notation: Notation, text: str) -> Items:
    lits = _read_literals(notation, text)
    if len(lits) != 1:
        raise UsageError("type one literal")
    return lits


def _read_clauses(notation: Notation, text: str) -> Items:
    if text.lower() == NONE:
        return ()
    words = [
        word for word in re.split(r"[\s,]+", text) if word.lower() not in ("", "and", "clause")
    ]
    return tuple(map(AnswerParser(notation).clause_number, words))


def _read_clause(notation: Notation, text: str) -> Items:
    return (AnswerParser(notation).clause_number(text),)


def _write_literals(notation: Notation, lits: Items) -> str:
    return listing([notation.lit(lit) for lit in lits], MOST_LISTED) or NONE


def _write_clauses(notation: Notation, clauses: Items) -> str:
    return listing([notation.clause(clause) for clause in clauses], MOST_LISTED) or NONE


def _write_disjunction(notation: Notation, lits: Items) -> str:
    return notation.disjunction(lits) or "the empty clause"


def one_of(*words: str) -> Kind:
    """Return the kind whose values are these words. The start of a word is enough."""
    form = f"{', '.join(words[:-1])} or {words[-1]}"

    def read(notation: Notation, text: str) -> Items:
        meant = [word for word in words if word.lower().startswith(text.lower().rstrip("."))]
        if len(meant) != 1:
            raise UsageError(f"type {form}")
        return tuple(meant)

    return Kind(form, read, lambda notation, items: str(items[0]))


NUMBER = Kind("a number", _read_number, lambda notation, items: f"{items[0]:,g}")
LITERAL = Kind("a literal; type - for ¬", _read_literal, _write_literals)
LITERALS = Kind("one or more literals; type - for ¬", _read_literals, _write_literals)
DISJUNCTION = LITERALS._replace(write=_write_disjunction)
VARIABLE = Kind("a variable", _read_literal, _write_literals)
VARIABLES = Kind("one or more variables", _read_literals, _write_literals)
CLAUSE = Kind("the name of a clause", _read_clause, _write_clauses)
CLAUSES = Kind("the name of a clause, or of several", _read_clauses, _write_clauses)


def near_miss(right: Value, notation: Notation, text: str) -> str:
    """Say what is good about a wrong answer, without giving the right one away."""
    given, wanted = set(right.kind.read(notation, text)), set(right.items)
    is_literals = right.kind in (LITERAL, LITERALS, DISJUNCTION, VARIABLE, VARIABLES)
    if is_literals and set(map(abs, given)) == set(map(abs, wanted)):
        return "Almost: check the sign." if len(given) == 1 else "Almost: check the signs."
    if given and given < wanted:
        return "That is only a part of the answer."
    written = plain(right.kind.write(notation, right.kind.read(notation, text)))
    return f"Your answer, {written}, is not right."
