"""This module reads clauses whose variables have names.

The clauses are written one on each line, as in `a -b c`, or as sets, as in `{a, ¬b}, {b, c}`.
Variables are numbered in the order in which they first appear.
"""

import re
from collections.abc import Iterator

from sattui.formula.cnf import Formula
from sattui.formula.formats.named_clause_warnings import warn_of_lookalikes
from sattui.formula.normalize_clauses import normalize_clauses
from sattui.formula.text.diagnostics import Diagnostics, line_at, line_start, quoted
from sattui.formula.text.tokens import (
    KEYWORDS,
    MIXED_NAMES_AND_NUMBERS,
    NAME,
    NO_SUCH_NUMBER,
    NOT,
    comment_lines,
    find_headings,
    opening_comment,
    opening_lines,
    refuse_empty,
    variable_number,
    without_comments,
)
from sattui.support.errors import InputError

# This pattern finds the start of clauses written as sets. A title may come first: F = {{a}, {b}}
SETS = re.compile(rf"\s*(?:{NAME}\s*:?=\s*)?(?=\{{)")
# A token is a literal, a brace, a comma, a line end, or any other word, which is then an error.
_TOKEN = re.compile(
    rf"(?:(?P<sign>[{NOT}])[ \t]*)?(?P<word>{NAME}|[0-9]+)(?![{NOT}\w])|[^\s{{}},]+|[^\s]|\n"
)
_EMPTY_CLAUSE = ("□", "◻", "☐", "∅", "⊥")

Token = re.Match[str]


def parse_named(text: str, diagnostics: Diagnostics) -> Formula:
    """Read `text` as named clauses."""
    uncommented = without_comments(text)
    refuse_empty(uncommented, diagnostics)
    reader = _Reader(text, diagnostics)
    if title := SETS.match(uncommented):
        reader.read_sets(list(_TOKEN.finditer(uncommented, title.end())))
    else:
        reader.read_lines(_TOKEN.finditer(uncommented + "\n"))
    rows = list(zip(reader.lines, reader.clauses, strict=True))
    warn_of_lookalikes(rows, reader.variables, diagnostics)
    clauses = normalize_clauses(reader.clauses, reader.lines, diagnostics)
    names = {}
    if not reader.numbered:
        names = {variable: word for word, variable in reader.variables.items()}
    comments = comment_lines(text, reader.variables)
    headings = find_headings(comments, reader.lines, opening_lines(text))
    return Formula(clauses, names=names, comment=opening_comment(text), headings=headings)


class _Reader:
    """A _Reader turns tokens into clauses. A token is a match, and `token[0]` is its text."""

    def __init__(self, text: str, diagnostics: Diagnostics) -> None:
        self.text = text
        self.diagnostics = diagnostics
        self.variables: dict[str, int] = {}
        self.numbered = False  # This is True if the file has numbers in place of names.
        self.clauses: list[tuple[int, ...]] = []
        self.lines: list[int] = []  # This gives the line on which each clause begins.

    def read_lines(self, tokens: Iterator[Token]) -> None:
        """Read one clause from each line."""
        line = 1
        row: list[Token] = []
        for token in tokens:
            if token[0] != "\n":
                row.append(token)
                continue
            if len(row) > 1 and row[-1][0] == "0":  # A clause may end in 0, as it does in DIMACS.
                row.pop()
            if row:
                self.add(row, line)
            line += 1
            row = []

    def read_sets(self, tokens: list[Token]) -> None:
        """Read one clause from each pair of braces."""
        visible = [token for token in tokens if token[0] != "\n"]
        # In {{a}, {b}} the outer braces hold the clauses together.
        if len(visible) > 1 and visible[1][0] in ("{", *_EMPTY_CLAUSE):
            if visible[-1][0] != "}":
                raise self.expected("'}' at the end, to close the first '{'", visible[-1])
            tokens = [token for token in tokens if token not in (visible[0], visible[-1])]
        line = line_at(self.text, visible[0].start())
        opening = None  # This is the '{' of the current clause, or None between clauses.
        opening_line = line
        row: list[Token] = []
        for token in tokens:
            if token[0] == "\n":
                line += 1
            elif opening and token[0] == "}":
                self.add(row, opening_line)
                opening = None
            elif opening:
                row.append(token)
            elif token[0] == "{":
                opening = token
                opening_line = line
                row = []
            elif token[0] in _EMPTY_CLAUSE:
                self.add([], line)
            elif token[0] not in (",", ";"):
                raise self.expected("'{' to begin a clause", token)
        if opening:
            raise self.diagnostics.error_at(self.text, opening.start(), "this '{' is never closed")

    def add(self, row: list[Token], line: int) -> None:
        """Add the clause that the tokens in `row` spell."""
        if len(row) == 1 and row[0][0] in _EMPTY_CLAUSE:
            row = []
        clause = tuple(self.literal(token) for token in row if token[0] != ",")
        self.clauses.append(clause)
        self.lines.append(line)
        if len(clause) < len(row):
            self.check_commas(row)

    def check_commas(self, row: list[Token]) -> None:
        """Require a comma between every two literals of a clause that has any comma.

        In `a b, c d`, the author may have meant the comma to separate two clauses.
        """
        for index, token in enumerate(row):
            comma_expected = index % 2 == 1
            if comma_expected and token[0] != ",":
                raise self.expected("a comma", token)
            if not comma_expected and token[0] == ",":
                raise self.expected("a literal", token)

    def literal(self, token: Token) -> int:
        if not token["word"] or token["word"].lower() in KEYWORDS:
            raise self.expected("a literal such as a or -a", token)
        variable = self.variables.get(token["word"])
        if variable is None:
            variable = self.new_variable(token)
        return -variable if token["sign"] else variable

    def new_variable(self, token: Token) -> int:
        """Give a number to a variable that appears for the first time, and return the number."""
        word = token["word"]
        numbered = word[0] in "0123456789"
        variable = variable_number(word) if numbered else len(self.variables) + 1
        if self.variables and numbered != self.numbered:
            raise self.diagnostics.error_at(self.text, token.start(), MIXED_NAMES_AND_NUMBERS)
        if variable is None:
            raise self.diagnostics.error_at(self.text, token.start(), NO_SUCH_NUMBER)
        self.numbered = numbered
        self.variables[word] = variable
        return variable

    def expected(self, what: str, token: Token) -> InputError:
        """Return the error for finding `token` where `what` should be."""
        cause = f"expected {what}, found {quoted(token[0])}"
        uncommented = token.string
        if uncommented.startswith("c ", line_start(uncommented, token.start())):
            cause += " (outside DIMACS, a comment begins with #)"
        return self.diagnostics.error_at(self.text, token.start(), cause)
