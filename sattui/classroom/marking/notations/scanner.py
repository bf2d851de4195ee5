"""A scanner moves along one piece of a line, and reads its literals, values and levels."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from sattui.classroom.rules.literal_parser import LiteralParser, ParsedLiteral, Reason
from sattui.formula.cnf import NEGATIONS, Formula

_SPACES = re.compile(r"\s*")
_COMMENT = re.compile(r"#|//|%")
_NOT = re.compile(r"(?i)not\s+")
_INTERPRETATION = re.compile(r"\w[(\[](?=[^()]{1,80}[)\]]\s*:?=)")  # It is the I( of I(p) = T.
_BARE_NUMBER = re.compile(rf"[{NEGATIONS}+]?\s*([0-9]{{1,18}})(?![0-9A-Za-z])")
_VALUE = re.compile(
    r"""(?ix) (?P<link> :?==? | <- | [←↦:/] | \|-> | -> | → | ≠ | !=
        | (?: (?: is | are | be | must | has | have | now | becomes | gets | set | assigned | as
                | to | forced | the | value | also | both | all | each | not | isn't | aren't )
              \s+ ){0,6} )
        \s* (?P<truth> true | false | tt | ff | [tf01⊤⊥] ) (?![\w'^])"""
)
_DENIAL = re.compile(r"not|n't|≠|!=")
_EQUALS = re.compile(r"\s*=(?![=>])")
TRUE_WORDS = ("true", "tt", "t", "1", "⊤")
_LEVEL = re.compile(
    r"""(?ix) (?: @ \s* (?: level | dl | [dl] )?
                | (?: (?:decision|dec\.?) \s+ )? (?: level | lvl | dl | depth ) \s* [=:]?
                | δ \s* = | [dl] (?=[0-9]+\s*:) )
        \s* (?P<level> [0-9]{1,18} ) (?!\w)"""
)


class Unreadable(Exception):
    """A part of an answer that cannot be read. Without a cause, the reader looks for one."""

    def __init__(self, start: int, end: int, cause: str = "") -> None:
        super().__init__(start, end, cause)
        self.start = start
        self.end = end
        self.cause = cause


class Cell(NamedTuple):
    """A line, or a cell of a table. A table's heading gives its cells a role."""

    text: str
    start: int  # This is the cell's position in the plain text of the whole answer.
    role: str = ""
    variable: int = 0  # The cell holds a value of this variable, which heads its column.

    def after(self, length: int) -> "Cell":
        """Return the cell without its first `length` characters."""
        return self._replace(text=self.text[length:], start=self.start + length)


class WrittenLiteral(NamedTuple):
    lit: int
    mark: Reason = None
    link: str | None = None  # These words join the variable to its value, as = does in p = 1.


class Scanner:
    """Reads the cells of one answer. A method that finds nothing does not move on."""

    def __init__(self, formula: Formula, literal_parser: LiteralParser) -> None:
        self.formula = formula
        self.literal_parser = literal_parser
        self.text = ""
        self.position = 0
        self._offset = 0
        # The readers look ahead often, so what was parsed at a position of the cell is kept.
        self._parsed: dict[int, ParsedLiteral | None] = {}
        # Each pair is the position of a number that stands for a variable, and that number.
        self.numbers: list[tuple[int, int]] = []
        # The student gave these names to clauses, as in `learn L1: p ∨ q`.
        self.own_labels: dict[str, tuple[int, ...]] = {}

    def distinct_numbers(self) -> list[int]:
        return list(dict.fromkeys(number for _, number in self.numbers))

    def begin(self, cell: Cell) -> None:
        self.text, self._offset, self.position = cell.text, cell.start, 0
        self._parsed = {}

    @property
    def here(self) -> int:
        """This is the scanner's position in the whole answer."""
        return self._offset + self.position

    def go_back_to(self, position: int) -> None:
        self.position = position
        while self.numbers and self.numbers[-1][0] >= self.here:
            self.numbers.pop()

    @contextmanager
    def looking_ahead(self) -> Iterator[None]:
        position = self.position
        yield
        self.go_back_to(position)

    @contextmanager
    def reading(self, cell: Cell) -> Iterator[None]:
        """Read another cell for a while, and then go on in this one."""
        interrupted, position = Cell(self.text, self._offset), self.position
        self.begin(cell)
        yield
        self.begin(interrupted)
        self.position = position

    def next_start(self) -> int:
        """Return the position of the next character that is not a space."""
        spaces = _SPACES.match(self.text, self.position)
        assert spaces  # The pattern also matches the empty text.
        return spaces.end()

    def skip_spaces(self) -> int:
        """Move to the next character that is not a space, and return `here`."""
        self.position = self.next_start()
        return self.here

    def at_end(self) -> bool:
        """Tell whether only spaces or a comment are left. A name may look like a comment."""
        start = self.next_start()
        if start == len(self.text):
            return True
        is_comment = _COMMENT.match(self.text, start)
        return bool(is_comment) and not self.literal_parser.read(self.text, start)

    def at_literal(self) -> bool:
        with self.looking_ahead():
            return self.literal() is not None

    def peek(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self.text, self.next_start())

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        found = self.peek(pattern)
        if found:
            self.position = found.end()
        return found

    def level(self) -> int | None:
        found = self.take(_LEVEL)
        return int(found["level"]) if found else None

    def bare_literal(self) -> int | None:
        """Read a literal that has neither a mark nor a value, as those of a clause are."""
        position = self.position
        written = self.literal()
        if written and written.mark is None and written.link is None:
            return written.lit
        self.go_back_to(position)
        if written and written.mark is not None:  # A variable may be named x^2.
            parsed = self.literal_parser.read(self.text, self.next_start(), with_reason=False)
            if parsed and "^" in self.text[position : parsed.end]:
                self.position = parsed.end
                return parsed.lit
        return None

    def parsed_at(self, start: int) -> ParsedLiteral | None:
        if start not in self._parsed:
            self._parsed[start] = self.literal_parser.read(self.text, start)
        return self._parsed[start]

    def literal(self) -> WrittenLiteral | None:
        """Read a literal in any form: ¬p, not p, -5^3, p = 0, p is false, I(p) = F."""
        start = self.next_start()
        parsed = self.parsed_at(start)
        sign = 1
        if opening := _INTERPRETATION.match(self.text, start):
            inner = self.parsed_at(opening.end())
            if inner and not (parsed and parsed.end > inner.end):
                parsed, start = inner._replace(end=inner.end + 1), opening.end()
        elif parsed is None and (word := _NOT.match(self.text, start)):
            parsed, start, sign = self.parsed_at(word.end()), word.end(), -1
        if parsed is None:
            return None
        if number := _BARE_NUMBER.match(self.text, start, parsed.end):
            self.numbers.append((self._offset + start, int(number[1])))
        self.position = parsed.end
        value = self.value()
        if value is None:
            return WrittenLiteral(sign * parsed.lit, parsed.reason)
        is_true, link = value
        return WrittenLiteral(sign * parsed.lit * (1 if is_true else -1), parsed.reason, link)

    def value(self, is_expected: bool = False) -> tuple[bool, str] | None:
        """Read `= 1`, `is false` or `is not true`. Return the value, and the words before it."""
        found = self.peek(_VALUE)
        if found is None or not (is_expected or self._is_surely_a_value(found)):
            return None
        self.position = found.end()
        link = found["link"].lower()
        is_denied = len(_DENIAL.findall(link)) % 2 == 1
        return (found["truth"].lower() in TRUE_WORDS) != is_denied, link

    def _is_surely_a_value(self, found: re.Match[str]) -> bool:
        """In `3 -> 1` and `p T`, the last word may be another variable. ⊥ may be a conflict."""
        link, truth = found["link"], found["truth"]
        if link.strip().lower() == "not" and self.literal_parser.is_name(truth):
            return False  # In `p not t`, the word belongs to the variable t.
        if link not in ("", "->", "→", ":"):
            is_chain = _EQUALS.match(self.text, found.end())  # As in a = f = 1.
            return not (is_chain and self.literal_parser.is_name(truth))
        if truth.isdigit():
            follows_name = not _ends_in_bare_number(self.text, self.position)
            return bool(link) and follows_name
        is_conflict = truth == "⊥" or self.text.startswith(" clause", found.end())
        return not is_conflict and not self.parsed_at(found.start("truth"))


def _ends_in_bare_number(text: str, end: int) -> bool:
    """Tell whether the word before `end` is one such as -5 or 5^D, which has no name in it."""
    words = text[max(0, end - 40) : end].split()
    return not words or "^" in words[-1] or words[-1].lstrip(NEGATIONS).isdigit()
