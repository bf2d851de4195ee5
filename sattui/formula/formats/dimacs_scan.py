"""This module makes the first pass over DIMACS. It finds the header, comments and literals.

A "run" is a sequence of literals up to a 0 or the end of a line. In a correct file with one clause
on each line, the runs are the clauses. For other files, dimacs.py decides which runs belong
together.
"""

from array import array
from typing import NamedTuple

from sattui.formula.text.diagnostics import Diagnostics, quoted
from sattui.formula.text.tokens import LARGEST_VARIABLE
from sattui.formula.text.unsupported_formats import HEADERS, unsupported_line_cause
from sattui.support.lazy_pattern import lazy_pattern

_COMMENT = lazy_pattern(r"[cC#]|//")
_TRAILING_COMMENT = lazy_pattern(r"#|//|(?<=\s0)\s+(?:[cC]\b|%)")
_FOOTER = lazy_pattern(r"[cC#%].*|[0\s]*")
_HEADER = lazy_pattern(r"[pP](?:\s+|(?=(?i:w?cnf))|$)([a-zA-Z+]*)(.*)")
_COUNTS = lazy_pattern(r"\s*([0-9]{1,19})\s+([0-9]{1,19})(\s.*)?")
_LITERAL = lazy_pattern(r"[-+]?[0-9]+")
_MAX_DIGITS = 100  # The length is checked first, because int() refuses a very long number.


class Header(NamedTuple):
    """A Header is the line `p cnf VARIABLES CLAUSES`. A count is None if it is unreadable."""

    line: int
    variables: int | None = None
    clauses: int | None = None


class DimacsScan:
    """A DimacsScan sorts the lines of a text into the header, the comments and the runs."""

    def __init__(self, text: str, diagnostics: Diagnostics) -> None:
        self.diagnostics = diagnostics
        self.header: Header | None = None
        self.comments: dict[int, str] = {}  # This maps a line number to the comment on that line.
        self.runs: list[tuple[int, ...]] = []
        self.lines = array("q")  # This array holds the line number of each run.
        self.unended: list[int] = []  # These are the indexes of the runs that have no 0 at the end.
        self._percent_lines: list[int] = []
        self._scan(text.split("\n"))
        if self._percent_lines:
            message = "more follows this %, so it is read as a comment and not as the end"
            diagnostics.warn(self._percent_lines[0], message, len(self._percent_lines))

    def _scan(self, lines: list[str]) -> None:
        """Sort every line. This loop runs once for each clause, so it is written for speed."""
        _blank_footer(lines)
        add_run = self.runs.append
        add_line = self.lines.append
        for number, line in enumerate(lines, 1):
            # The usual line is one clause that ends in 0, and int() reads it fastest. But int()
            # also accepts 1_000 and digits outside ASCII, so those lines take the slow way below.
            words = line.split()
            if words and words.pop() == "0" and line.isascii() and "_" not in line:
                try:
                    run = tuple(map(int, words))
                except ValueError:
                    pass
                else:
                    if 0 not in run:
                        add_run(run)
                        add_line(number)
                        continue
            if line.strip() == "%":
                if self._has_every_clause():
                    self.diagnostics.warn(number, "% ends the formula, so what follows is not read")
                    return
                if lines[number].strip() == "0":
                    # Someone added clauses below a footer. The footer's 0 is not a clause.
                    lines[number] = ""
            self._other_line(number, line.strip())

    def _has_every_clause(self) -> bool:
        """Return whether as many clauses have been read as the header states."""
        ended = len(self.runs) - len(self.unended)
        return self.header is not None and self.header.clauses == ended

    def _other_line(self, number: int, line: str) -> None:
        """Read any line that is not simply one clause with a 0 at its end."""
        if marker := _COMMENT.match(line):
            self.comments[number] = line[marker.end() :].strip()
        elif line.startswith("%"):
            self._percent_lines.append(number)
        elif header := _HEADER.fullmatch(line):
            kind, rest = header.groups()
            self._read_header(number, kind.lower(), _without_trailing_comment(rest))
        elif line:
            self._read_literals(number, _without_trailing_comment(line))

    def _read_header(self, number: int, kind: str, rest: str) -> None:
        """Read the header on line `number`. `kind` is the word after the p; `rest` follows it."""
        if kind in HEADERS:
            cause = f"this is {HEADERS[kind]}, and sattui reads only plain CNF"
            raise self.diagnostics.error(number, cause)
        counts = _COUNTS.fullmatch(rest)
        if counts:
            header = Header(number, int(counts[1]), int(counts[2]))
            extra_words = (counts[3] or "").split()
        else:
            header = Header(number)
            extra_words = []
        if self.header:
            # A header may be repeated, but only with the same counts and before the clauses.
            earlier = self.header
            same_counts = (
                header.variables == earlier.variables and header.clauses == earlier.clauses
            )
            if self.runs or not same_counts:
                cause = f"a second header, after the one on line {earlier.line}"
                raise self.diagnostics.error(number, f"{cause}: a file holds one formula")
        self.header = header
        if kind != "cnf" or not counts or extra_words:
            self.diagnostics.warn(number, "the header should read 'p cnf VARIABLES CLAUSES'")
        elif self.runs:
            self.diagnostics.warn(number, "the header should come before the clauses")
        if len(extra_words) > 1 and _LITERAL.fullmatch(extra_words[0]):
            # The line break after the header was lost, so clauses follow on the same line.
            self._read_literals(number, " ".join(extra_words))

    def _read_literals(self, number: int, line: str) -> None:
        run: list[int] = []
        for word in line.split():
            lit = self._literal(word, number, line)
            if lit != 0:
                run.append(lit)
            else:
                self.runs.append(tuple(run))
                self.lines.append(number)
                run = []
        if run:
            self.unended.append(len(self.runs))
            self.runs.append(tuple(run))
            self.lines.append(number)

    def _literal(self, word: str, number: int, line: str) -> int:
        """Return the literal or the 0 that `word` spells. Raise InputError for any other word."""
        digits = word[1:] if word[0] in "+-" else word
        if not (digits.isascii() and digits.isdigit()):
            cause = unsupported_line_cause(line)
            if cause is None:
                cause = f"expected a whole number, found {quoted(word)}"
        elif len(digits) > _MAX_DIGITS:
            cause = too_large(word)
        elif word[0] == "-" and int(digits) == 0:
            cause = "-0 is not a literal: variables count from 1, and 0 ends a clause"
        else:
            return int(word)
        raise self.diagnostics.error(number, cause)


def too_large(word: str) -> str:
    """Return the cause of the error for a variable whose number is too large."""
    return f"{quoted(word)} is too large: a variable's number is at most {LARGEST_VARIABLE}"


def _without_trailing_comment(line: str) -> str:
    return _TRAILING_COMMENT.split(line, maxsplit=1)[0]


def _blank_footer(lines: list[str]) -> None:
    """Replace the lines of the footer by empty lines, but keep its comments.

    SATLIB's files end in a line with % and a line with 0. That 0 is not an empty clause.
    """
    start = len(lines)
    for index in reversed(range(len(lines))):
        if not _FOOTER.fullmatch(lines[index].strip()):
            break
        if lines[index].lstrip().startswith("%"):
            start = index
    lines[start:] = [line if _COMMENT.match(line.lstrip()) else "" for line in lines[start:]]
