"""The first pass over DIMACS: sort its lines into the header, comments and runs of literals.

A run is the literals up to a 0 or the end of a line. In a clean file the runs are the clauses;
for other files `dimacs.py` decides which runs belong together.
"""

import re
from array import array
from typing import NamedTuple

from sattui.formula.cnf import LARGEST_VARIABLE
from sattui.formula.text.diagnostics import Diagnostics, quoted
from sattui.formula.text.unsupported_formats import HEADERS, foreign_line

_COMMENT = re.compile(r"[cC#]|//")
_LAST_COMMENT = re.compile(r"#|//|(?<=\s0)\s+(?:[cC]\b|%)")
_FOOTER = re.compile(r"[cC#%].*|[0\s]*")
_HEADER = re.compile(r"(?i)p(?:\s+|(?=w?cnf)|$)([a-z+]*)(.*)")
_COUNTS = re.compile(r"\s*([0-9]{1,19})\s+([0-9]{1,19})(\s.*)?")
_LITERAL = re.compile(r"[-+]?[0-9]+")


class Header(NamedTuple):
    line: int
    variables: int | None = None  # None where the line is too badly mistyped to tell
    clauses: int | None = None


class Scan:
    def __init__(self, text: str, report: Diagnostics) -> None:
        self.report = report
        self.header: Header | None = None
        self.comments: dict[int, str] = {}  # by line
        self.runs: list[tuple[int, ...]] = []
        self.lines = array("q")  # the line of each run
        self.unended: list[int] = []  # the runs that reach the end of their line with no 0
        self._percents: list[int] = []
        self._scan(text.split("\n"))
        if self._percents:
            message = "more follows this %, so it is read as a comment and not as the end"
            report.warn(self._percents[0], message, len(self._percents))

    def _scan(self, lines: list[str]) -> None:
        _blank_footer(lines)
        add_run, add_line = self.runs.append, self.lines.append
        for number, line in enumerate(lines, 1):
            # The usual line is left to int(), once what int() is too kind to is ruled out.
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
                    self.report.warn(number, "% ends the formula, so what follows is not read")
                    return
                if lines[number].strip() == "0":  # clauses were added below a footer
                    lines[number] = ""
            self._other_line(number, line.strip())

    def _has_every_clause(self) -> bool:
        ended = len(self.runs) - len(self.unended)
        return self.header is not None and self.header.clauses == ended

    def _other_line(self, number: int, line: str) -> None:
        if marker := _COMMENT.match(line):
            self.comments[number] = line[marker.end() :].strip()
        elif line.startswith("%"):
            self._percents.append(number)
        elif header := _HEADER.fullmatch(line):
            self._read_header(
                number, header[1].lower(), _LAST_COMMENT.split(header[2], maxsplit=1)[0]
            )
        elif line:
            self._read_literals(number, _LAST_COMMENT.split(line, maxsplit=1)[0])

    def _read_header(self, number: int, kind: str, rest: str) -> None:
        if kind in HEADERS:
            cause = f"this is {HEADERS[kind]}, and sattui reads only plain CNF"
            raise self.report.error(number, cause)
        counts = _COUNTS.fullmatch(rest)
        header = Header(number, int(counts[1]), int(counts[2])) if counts else Header(number)
        if self.header and (self.runs or header[1:] != self.header[1:]):
            cause = f"a second header, after the one on line {self.header.line}"
            raise self.report.error(number, f"{cause}: a file holds one formula")
        self.header = header
        extra = (counts[3] or "").split() if counts else []
        if kind != "cnf" or not counts or extra:
            self.report.warn(number, "the header should read 'p cnf VARIABLES CLAUSES'")
        elif self.runs:
            self.report.warn(number, "the header should come before the clauses")
        if len(extra) > 1 and _LITERAL.fullmatch(extra[0]):  # the line break after it was lost
            self._read_literals(number, " ".join(extra))

    def _read_literals(self, number: int, line: str) -> None:
        run: list[int] = []
        for word in line.split():
            if lit := self._literal(word, number, line):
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
        digits = word[1:] if word[0] in "+-" else word
        if not (digits.isascii() and digits.isdigit()):
            cause = foreign_line(line) or f"expected a whole number, found {quoted(word)}"
        elif len(digits) > 100:
            cause = too_large(word)
        elif word[0] == "-" and not int(digits):
            cause = "-0 is not a literal: variables count from 1, and 0 ends a clause"
        else:
            return int(word)
        raise self.report.error(number, cause)


def too_large(word: str) -> str:
    return f"{quoted(word)} is too large: a variable's number is at most {LARGEST_VARIABLE}"


def _blank_footer(lines: list[str]) -> None:
    """SATLIB's files end in a line of % and a line of 0, which is not an empty clause."""
    start = len(lines)
    for index in reversed(range(len(lines))):
        if not _FOOTER.fullmatch(lines[index].strip()):
            break
        if lines[index].lstrip().startswith("%"):
            start = index
    lines[start:] = [line if _COMMENT.match(line.lstrip()) else "" for line in lines[start:]]
