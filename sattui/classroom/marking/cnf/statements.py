"""Cuts a conversion into statements. A statement is a chain of formulas with links between them.

    (p → q) ∧ r  =  (¬p ∨ q) ∧ r                  two formulas, which must be equivalent
    t ↔ (p ∧ q):  (¬t ∨ p) ∧ (¬t ∨ q) ∧ ...        a definition, and its clauses

A statement goes on in the next line if a link, an operator or an open bracket joins the two.
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from sattui.classroom.marking.notations.scanner import Cell
from sattui.formula.text.tokens import NAME

_LINK = r":=|<=+>|=+>|==?|[≡⇔⟺⟹⇒≈⇝↝:]"
_OPERATOR = r"[∧∨&|→↔⊕^,+·]|/\\|\\/|<?->"
_JOINS_NEXT = re.compile(rf"(?:{_LINK}|{_OPERATOR})\s*$")
_JOINS_PREVIOUS = re.compile(rf"\s*(?:{_LINK}|{_OPERATOR})")
_TOKEN = re.compile(
    rf"""(?x) (?P<opening> [(\[{{] ) | (?P<closing> [)\]}}] ) | (?P<arrow> <?-+> | [↔→] | != )
        | (?P<link> {_LINK} | \b(?:gives|becomes)\b )
        | (?<=[\w)}}]) (?P<gap> \t\s* | \ \ \s* ) (?= [({{¬~] | \w+\s*[∨|] )"""
)
_LONE_NAME = re.compile(rf"\s*({NAME})\s*")
_EQUALS = ("=", "==", "≡", "⇔", "⟺", "<=>", "<==>", ":=")


class Piece(NamedTuple):
    """One formula of a statement, as text."""

    text: str
    start: int
    says_equal: bool  # The link before it says "is equivalent to", and not only "gives".

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def statements(
    lines: list[Cell], is_own: Callable[[str], bool], has_equalities: bool
) -> Iterator[list[Piece]]:
    """`is_own` tells whether a name is that of one of the formula's variables."""
    for joined in _joined_lines(lines):
        pieces = [piece for piece in _pieces(joined, is_own, has_equalities) if piece.text.strip()]
        if pieces:
            yield [_stripped(piece) for piece in pieces]


def _joined_lines(lines: list[Cell]) -> Iterator[Cell]:
    parts: list[str] = []
    start = end = depth = 0
    goes_on = False
    for line in lines:
        if parts and not (goes_on or depth > 0 or _JOINS_PREVIOUS.match(line.text)):
            yield Cell("".join(parts), start)
            parts, depth = [], 0
        if parts:
            parts.append("\n".ljust(line.start - end))
        else:
            start = line.start
        parts.append(line.text)
        end = line.start + len(line.text)
        depth += sum(map(line.text.count, "([{")) - sum(map(line.text.count, ")]}"))
        goes_on = bool(_JOINS_NEXT.search(line.text.rstrip()[-5:]))
    if parts:
        yield Cell("".join(parts), start)


def _pieces(joined: Cell, is_own: Callable[[str], bool], has_equalities: bool) -> Iterator[Piece]:
    text = joined.text
    start = depth = 0
    says_equal = True
    has_arrow = is_definition = False
    for token in _TOKEN.finditer(text):
        depth += bool(token["opening"]) - bool(token["closing"])
        if token["arrow"]:
            name = _LONE_NAME.fullmatch(text, start, token.start())
            is_definition |= bool(name and not is_own(name[1]) and token[0] in ("↔", "<->"))
            has_arrow = True
        if depth > 0 or not (token["link"] or (token["gap"] and is_definition)):
            continue
        name = _LONE_NAME.fullmatch(text, start, token.start())
        follows_variable = bool(name and is_own(name[1]))
        context = _Context(has_arrow, is_definition, has_equalities, follows_variable)
        if _is_at_line_end(text, token) or not context.is_operator(token[0]):
            yield Piece(text[start : token.start()], joined.start + start, says_equal)
            start, says_equal, is_definition = token.end(), token[0] in _EQUALS, False
    yield Piece(text[start:], joined.start + start, says_equal)


def _is_at_line_end(text: str, token: re.Match[str]) -> bool:
    """A sign at either end of a line is always a link."""
    before = text[max(0, token.start() - 200) : token.start()].rpartition("\n")[2]
    after = text[token.end() : token.end() + 200].partition("\n")[0]
    return not before.strip() or not after.strip()


class _Context(NamedTuple):
    """What stands before a sign in the middle of a line."""

    has_arrow: bool
    is_definition: bool
    has_equalities: bool
    follows_variable: bool

    def is_operator(self, sign: str) -> bool:
        """Tell whether the sign is a part of the formula, and no link."""
        if sign in ("=", "=="):
            return self.has_equalities
        if sign == "≡":
            return self.follows_variable
        if sign in ("⇔", "⟺") or sign.startswith("<="):
            return not self.has_arrow  # A text that has → for an operator keeps ⇔ for the link.
        return sign in ("⇒", "⟹", "=>", "==>") and not self.is_definition


def _stripped(piece: Piece) -> Piece:
    text = piece.text.lstrip()
    start = piece.start + len(piece.text) - len(text)
    return Piece(text.rstrip().replace("\n", " ").replace("\t", " "), start, piece.says_equal)
