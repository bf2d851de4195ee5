"""Cuts the rows of a table into cells. The heading of a column says what its cells hold.

Cells may be parted by bars as in Markdown, by tabs as after LaTeX, by commas or semicolons as in
a spreadsheet's file, or only by their columns.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from sattui.classroom.marking.notations.scanner import Cell

_RULE = re.compile(r"[\s|│:+=_─━═┼├┤┬┴-]*$")
_DASHES = re.compile(r"[-=_─━═]{3}|\|\s*:?-+:?\s*\|\s*:?-")
_BORDER = re.compile(r"\s*[╭╰┌└+].*(?:───|---)")  # A pane's border may hold its title.
_BAR = re.compile(r"(?<!\\)[|│]")
_SINGLE_BAR = re.compile(r"(?<![\\|])[|│](?!\|)")
_TAB = re.compile(r"\t")
_SPACES = re.compile(r"\s{2,}")
_SEMICOLON, _COMMA = (re.compile(rf'"[^"]*"(?P<quoted>)|{sign}') for sign in ";,")
_EMPTY = re.compile(r"(?i)\s*(?:-+|[/?·]|no|none|n/a)?\s*")
_ROW_NUMBER = re.compile(r"\s*\(?[0-9]+[a-z]?[.):]?\s*")

# The first pattern that a heading has gives the role. A role in capitals is a verb or a kind.
_ROLES = {
    "BACK": r"back\s*(?:jump|track)|\bjump|assert\w+ level",
    "level": r"\b(?:level|lvl|dl|depth)\b|^[δ@]$",
    "number": r"^(?:step|#|no\.?|nr\.?|line|row|iter\w*|round)(?:\s*(?:#|no\.?|number))?$",
    "LEARN": r"\blearn",
    "": r"""/|\b(?:action|rule|status|result|event|operation|comments?|notes?|remarks?|type|kind
        |explanation|description|outcome|transition|move)\b""",
    "CONFLICT": r"\bconflict|\bfalse clause",
    "reason": r"\b(?:reasons?|antecedents?|because|justification|cause|by|why|clause$|clause used)",
    "REMAINING": r"\b(?:remaining|clauses|formula|clause set|simplified|cnf)\b|^[fφϕδ]$",
    "D": r"\b(?:decisions?|decided?|guess|branch|choice|split)\b",
    "UP": r"propagat|\b(?:impli\w+|forced|units?|bcp|up|consequences)\b",
    "P": r"\bpure\b",
    "trail": r"\b(?:assignments?|trail|stack|model|state|valuation|interpretation)\b|^[mασ]\b",
    "value": r"\bvalue\b",
    "literal": r"\b(?:literals?|var|variables?|assign(?:ed)?|set)\b",
}
_HEADINGS = {role: re.compile(words.replace("\n        ", "")) for role, words in _ROLES.items()}
# A row of steps may consist of words such as "conflict" and "backtrack", but not of these.
_ONLY_IN_HEADINGS = re.compile(
    r"""(?ix) \b (?: step | level | dl | action | reason | rule | status | assignments? | trail
        | literal | variable | value | state | decisions | propagations? | implications
        | antecedent | formula | m ) \b"""
)
_ONLY_IN_SENTENCES = re.compile(
    r"(?i)(?<!that )(?<!which )\b(?:is|are|has|have|we|so|then|thus|hence|therefore)\b"
)


class Column(NamedTuple):
    role: str
    variable: int  # This variable heads the column, or it is 0.
    start: int  # The heading begins in this column of its line.


def is_rule(line: str) -> bool:
    return bool((_RULE.match(line) and _DASHES.search(line)) or _BORDER.match(line))


class Table:
    """The columns of one table, and the sign between them."""

    def __init__(self, separator: re.Pattern[str], columns: list[Column]) -> None:
        self._separator = separator
        self._columns = columns

    def cells(self, line: Cell) -> list[Cell] | None:
        """Return the cells of `line` that are not empty, or None if it is not a row."""
        pieces = _split(line, self._separator)
        if self._separator is _BAR and len(pieces) > len(self._columns):
            pieces = _split(line, _SINGLE_BAR)  # The double bar is that of `M || F`.
        if self._separator is _SPACES:
            columns = [self._column_at(piece.start - line.start) for piece in pieces]
        elif len(pieces) > 1:
            spare = Column("", 0, 0)
            columns = [*self._columns, *[spare] * len(pieces)]
        else:
            return None
        cells = []
        for piece, column in zip(pieces, columns, strict=False):
            cell = piece._replace(role=column.role, variable=column.variable)
            if column.role == "number":
                number = _ROW_NUMBER.match(cell.text)
                cell = cell.after(number.end() if number else 0)._replace(role="")
            if not _EMPTY.fullmatch(cell.text):
                cells.append(cell)
            elif column.variable:
                cells.append(cell._replace(text=""))
        return cells

    def _column_at(self, start: int) -> Column:
        return min(self._columns, key=lambda column: abs(column.start - start))


def table_headed_by(line: Cell, variable_named: Callable[[str], int]) -> Table | None:
    """Return the table that begins with `line`, or None if `line` is not a row of headings."""
    if not _ONLY_IN_HEADINGS.search(line.text):
        return None
    # A sentence may have commas too, and words such as "clauses" and "formula".
    is_sentence = _ONLY_IN_SENTENCES.search(line.text)
    for separator in (_BAR, _TAB) if is_sentence else (_BAR, _TAB, _SEMICOLON, _COMMA, _SPACES):
        pieces = _split(line, separator)
        if separator is _BAR and "||" in line.text:
            pieces = _split(line, _SINGLE_BAR)
        if len(pieces) > 1 and (columns := _columns(line, pieces, variable_named)):
            return Table(separator, columns)
    return None


def _columns(line: Cell, pieces: list[Cell], variable_named: Callable[[str], int]) -> list[Column]:
    """Return no columns unless nearly every piece is a heading."""
    titles = [piece.text.strip(" \t*_") for piece in pieces]
    variables = [variable_named(title) if title[:1].isalpha() else 0 for title in titles]
    has_variables = sum(map(bool, variables)) > 1
    columns = []
    unknown = 0
    for piece, title, variable in zip(pieces, titles, variables, strict=True):
        role = next(
            (role for role, words in _HEADINGS.items() if words.search(title.lower())), None
        )
        if has_variables and variable:
            columns.append(Column("", variable, piece.start - line.start))
            continue
        if re.search(r"[0-9=¬]", title) or (role is None and variable):
            return []
        unknown += bool(title) and role is None
        columns.append(
            Column("" if role in (None, "literal") else role, 0, piece.start - line.start)
        )
    return columns if 3 * unknown <= len(columns) else []


def _split(line: Cell, separator: re.Pattern[str]) -> list[Cell]:
    pieces = []
    start = 0
    for found in separator.finditer(line.text):
        if found.lastgroup != "quoted":
            pieces.append(Cell(line.text[start : found.start()], line.start + start))
            start = found.end()
    pieces.append(Cell(line.text[start:], line.start + start))
    if separator is _SPACES:
        return [piece for piece in pieces if piece.text]
    if separator in (_BAR, _SINGLE_BAR) and len(pieces) > 1:
        # A row may have a bar at each end.
        first = 0 if pieces[0].text.strip() else 1
        return pieces[first : None if pieces[-1].text.strip() else -1]
    return [_unquoted(piece) for piece in pieces]


def _unquoted(cell: Cell) -> Cell:
    is_quoted = len(cell.text) > 1 and cell.text[0] == cell.text[-1] == '"'
    return Cell(cell.text[1:-1], cell.start + 1) if is_quoted else cell
