"""This module reads clauses whose variables have names.

The clauses are written one on each line, as in `a -b c`, between semicolons, as in `a,b;!a`, or as
sets, as in `{a, ¬b}, {b, c}`. Variables are numbered in the order in which they first appear.
"""

import re
from collections.abc import Iterator

from sattui.formula.cnf import Formula
from sattui.formula.formats.named_clause_warnings import warn_of_lookalikes
from sattui.formula.normalize_clauses import normalize_clauses
from sattui.formula.text.diagnostics import Diagnostics, line_start, quoted
from sattui.formula.text.plain_text import PlainText
from sattui.formula.text.tokens import (
    KEYWORDS,
    MIXED_NAMES_AND_NUMBERS,
    NAME,
    NO_SUCH_NUMBER,
    NOT,
    variable_number,
)
from sattui.support.errors import InputError

# A token is a literal, a brace, a separator, or any other word, which is then an error.
_TOKEN = re.compile(
    rf"(?:(?P<sign>[{NOT}])[ \t]*)?(?P<word>{NAME}|[0-9]+)(?![{NOT}\w])|[^\s{{}},;]+|[^\s]|\n"
)
_EMPTY_CLAUSE = ("□", "◻", "☐", "∅", "⊥")

Token = re.Match[str]


def parse_named(plain: PlainText, diagnostics: Diagnostics) -> tuple[Formula, list[int]]:
    """Read a text that has no comments as named clauses. Also return where each clause begins."""
    reader = _Reader(plain)
    if start := re.match(r"[\s;]*(?=\{)", plain.text):
        tokens = _TOKEN.finditer(plain.text.rstrip("; \t\n"), start.end())
        reader.read_sets([token for token in tokens if token[0] != "\n"])
    else:
        reader.read_lines(_TOKEN.finditer(plain.text + "\n"))
    lines = [plain.line_at(start) for start in reader.starts]
    warn_of_lookalikes(list(zip(lines, reader.clauses, strict=True)), reader.variables, diagnostics)
    clauses = normalize_clauses(reader.clauses, lines, diagnostics)
    names = {}
    if not reader.numbered:
        names = {variable: word for word, variable in reader.variables.items()}
    return Formula(clauses, names=names), reader.starts


class _Reader:
    """A _Reader turns tokens into clauses. A token is a match, and `token[0]` is its text."""

    def __init__(self, plain: PlainText) -> None:
        self.plain = plain
        self.variables: dict[str, int] = {}
        self.numbered = False  # This is True if the file has numbers in place of names.
        self.clauses: list[tuple[int, ...]] = []
        self.starts: list[int] = []  # This gives the position at which each clause begins.

    def read_lines(self, tokens: Iterator[Token]) -> None:
        """Read one clause from each line, or from each part of it between semicolons."""
        row: list[Token] = []
        for token in tokens:
            if token[0] not in ("\n", ";"):
                row.append(token)
                continue
            if len(row) > 1 and row[-1][0] == "0":  # A clause may end in 0, as it does in DIMACS.
                row.pop()
            if row:
                self.add(row, row[0])
            row = []

    def read_sets(self, tokens: list[Token]) -> None:
        """Read one clause from each pair of braces."""
        # In {{a}, {b}} the outer braces hold the clauses together.
        if len(tokens) > 1 and tokens[1][0] in ("{", *_EMPTY_CLAUSE):
            if tokens[-1][0] != "}":
                raise self.expected("'}' at the end, to close the first '{'", tokens[-1])
            tokens = tokens[1:-1]
        opening = None  # This is the '{' of the current clause, or None between clauses.
        row: list[Token] = []
        for token in tokens:
            if opening and token[0] == "}":
                self.add(row, opening)
                opening = None
            elif opening:
                row.append(token)
            elif token[0] == "{":
                opening = token
                row = []
            elif token[0] in _EMPTY_CLAUSE:
                self.add([], token)
            elif token[0] not in (",", ";"):
                raise self.expected(f"'{self.written(tokens[0])}' to begin a clause", token)
        if opening:
            raise self.plain.error(opening.start(), "this '{' is never closed")

    def add(self, row: list[Token], first: Token) -> None:
        """Add the clause that the tokens in `row` spell. The clause begins at `first`."""
        if len(row) == 1 and row[0][0] in _EMPTY_CLAUSE:
            row = []
        clause = tuple(self.literal(token) for token in row if token[0] != ",")
        self.clauses.append(clause)
        self.starts.append(first.start())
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
            raise self.plain.error(token.start(), MIXED_NAMES_AND_NUMBERS)
        if variable is None:
            raise self.plain.error(token.start(), NO_SUCH_NUMBER)
        self.numbered = numbered
        self.variables[word] = variable
        return variable

    def written(self, token: Token) -> str:
        """Return the text of `token`. A brace may stand for the bracket of a Python list."""
        original = self.plain.original[self.plain.original_position(token.start()) :][:1]
        return original if token[0] in "{}" and original in "()[]" else token[0]

    def expected(self, what: str, token: Token) -> InputError:
        """Return the error for finding `token` where `what` should be."""
        cause = f"expected {what}, found {quoted(self.written(token))}"
        uncommented = token.string
        if uncommented.startswith("c ", line_start(uncommented, token.start())):
            cause += " (outside DIMACS, a comment begins with #)"
        return self.plain.error(token.start(), cause)
