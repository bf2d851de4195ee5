"""Clauses as on a blackboard: `a -b c`, one a line, or as sets: `{a, ¬b}, {b, c}`.

Variables are numbered in the order in which they first appear.
"""

import re
from collections.abc import Iterator

from sattui.formula.cnf import Formula
from sattui.formula.formats.named_clause_warnings import warn_of_lookalikes
from sattui.formula.normalize_clauses import tidy
from sattui.formula.text.diagnostics import Diagnostics, quoted
from sattui.formula.text.tokens import (
    KEYWORDS,
    MIXED,
    NAME,
    NO_SUCH_NUMBER,
    NOT,
    opening_comment,
    variable_number,
    without_comments,
)
from sattui.support.errors import InputError

SETS = re.compile(rf"\s*(?:{NAME}\s*:?=\s*)?(?=\{{)")  # perhaps with a title: F = {{a}, {b}}
_TOKEN = re.compile(
    rf"(?:(?P<sign>[{NOT}])[ \t]*)?(?P<word>{NAME}|[0-9]+)(?![{NOT}\w])|[^\s{{}},]+|[^\s]|\n"
)
_EMPTY_CLAUSE = ("□", "◻", "☐", "∅", "⊥")

Token = re.Match[str]


def parse_named(text: str, report: Diagnostics) -> Formula:
    reader = _Reader(text, report)
    bare = without_comments(text)
    if title := SETS.match(bare):
        reader.read_sets(list(_TOKEN.finditer(bare, title.end())))
    else:
        reader.read_lines(_TOKEN.finditer(bare + "\n"))
    rows = list(zip(reader.lines, reader.clauses, strict=True))
    warn_of_lookalikes(rows, reader.variables, report)
    clauses = tidy(reader.clauses, reader.lines, report)
    names = {v: word for word, v in reader.variables.items() if not reader.numbered}
    return Formula(clauses, names=names, comment=opening_comment(text))


class _Reader:
    def __init__(self, text: str, report: Diagnostics) -> None:
        self.text, self.report = text, report
        self.variables: dict[str, int] = {}
        self.numbered = False
        self.clauses: list[tuple[int, ...]] = []
        self.lines: list[int] = []

    def read_lines(self, tokens: Iterator[Token]) -> None:
        line, row = 1, list[Token]()
        for token in tokens:
            if token[0] != "\n":
                row.append(token)
                continue
            if len(row) > 1 and row[-1][0] == "0":  # a habit from DIMACS
                row.pop()
            if row:
                self.add(row, line)
            line, row = line + 1, []

    def read_sets(self, tokens: list[Token]) -> None:
        marks = [token for token in tokens if token[0] != "\n"]
        # In {{a}, {b}} the outer braces hold the clauses together.
        if len(marks) > 1 and marks[1][0] in ("{", *_EMPTY_CLAUSE):
            if marks[-1][0] != "}":
                raise self.expected("'}' at the end, to close the first '{'", marks[-1])
            tokens = [token for token in tokens if token not in (marks[0], marks[-1])]
        line = self.text.count("\n", 0, marks[0].start()) + 1
        opening, start, row = None, line, list[Token]()
        for token in tokens:
            if token[0] == "\n":
                line += 1
            elif opening and token[0] == "}":
                self.add(row, start)
                opening = None
            elif opening:
                row.append(token)
            elif token[0] == "{":
                opening, start, row = token, line, []
            elif token[0] in _EMPTY_CLAUSE:
                self.add([], line)
            elif token[0] not in (",", ";"):
                raise self.expected("'{' to begin a clause", token)
        if opening:
            raise self.report.error_at(self.text, opening.start(), "this '{' is never closed")

    def add(self, row: list[Token], line: int) -> None:
        if len(row) == 1 and row[0][0] in _EMPTY_CLAUSE:
            row = []
        self.clauses.append(tuple(self.literal(token) for token in row if token[0] != ","))
        self.lines.append(line)
        if len(self.clauses[-1]) < len(row):
            # In `a b, c d` the comma may well part two clauses, so all or none must have one.
            for index, token in enumerate(row):
                if (token[0] == ",") != (index % 2 == 1):
                    raise self.expected("a comma" if index % 2 else "a literal", token)

    def literal(self, token: Token) -> int:
        if not token["word"] or token["word"].lower() in KEYWORDS:
            raise self.expected("a literal such as a or -a", token)
        variable = self.variables.get(token["word"]) or self.new_variable(token)
        return -variable if token["sign"] else variable

    def new_variable(self, token: Token) -> int:
        word = token["word"]
        numbered = word[0] in "0123456789"
        variable = variable_number(word) if numbered else len(self.variables) + 1
        if self.variables and numbered != self.numbered:
            raise self.report.error_at(self.text, token.start(), MIXED)
        if variable is None:
            raise self.report.error_at(self.text, token.start(), NO_SUCH_NUMBER)
        self.numbered, self.variables[word] = numbered, variable
        return variable

    def expected(self, what: str, token: Token) -> InputError:
        cause = f"expected {what}, found {quoted(token[0])}"
        if token.string[token.string.rfind("\n", 0, token.start()) + 1 :].startswith("c "):
            cause += " (outside DIMACS, a comment begins with #)"
        return self.report.error_at(self.text, token.start(), cause)
