"""This module mends what happens to a formula on its way from a slide or a web page."""

import re

from sattui.formula.notations.signs import BINARY_OPERATOR, OPERAND, ends_in_operand
from sattui.formula.text.diagnostics import Diagnostics
from sattui.formula.text.plain_text import Edit, PlainText

_BORDER = re.compile(r"(?m)^[ \t]*[│┃]|[│┃][ \t]*$|^[ \t]*[╭╰┌└┏┗].*")
_QUOTED_WHOLE = re.compile(r'\s*(["“])[^"“”]*(["”])\s*')
_TABLE_HEAD = re.compile(r"(?m)^[ \t]*\|.*\n[ \t]*\|[-:| ]+$")
_TABLE_ROW = re.compile(r"(?m)^[ \t]*(\|)[ ]*\w+[ ]*(\|).*(\|)[ \t]*$")
# Beamer's triangle is pasted as the letter I, and Word's hollow bullet as the letter o.
_FIRST_BULLET = re.compile(rf"\s*([-*+·▶>]|[Io](?=[ \t]+{OPERAND}))[ \t]")
_AND_BETWEEN_FORMULAS = re.compile(r"(?:(?<=\$)|(?<=\\\))),?\s+and\s+(?=\$|\\\()")
_GAP = re.compile(rf"(?<=[\w)\]}}'])[ \t]+(?={OPERAND})")
_SPACED_INDEX = re.compile(r"(?<![\w'])([^\W\d_]) ([0-9]+)(?![\w'])")
_POWER_OF_FUNCTION = re.compile(r"(?<=[^\W\d])\^([0-9]+)(?=\()")  # This finds the 3 of f^3(a).
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def without_and_between_formulas(plain: PlainText) -> PlainText:
    """In `$a ∨ b$ and $c ∨ d$`, the word joins two whole formulas, as a comma does."""
    return plain.replace(_AND_BETWEEN_FORMULAS, ", ") if "and" in plain.text else plain


def without_frame(plain: PlainText) -> PlainText:
    """Drop a pane's border, quotes around the whole text, and the lines of a Markdown table."""
    if not plain.text.isascii():
        plain = plain.replace(_BORDER, "")
    if quotes := _QUOTED_WHOLE.fullmatch(plain.text):
        plain = plain.edited(Edit(*quotes.span(quote), "") for quote in (1, 2))
    if not re.match(r"\s*\|", plain.text):
        return plain
    plain = plain.replace(_TABLE_HEAD, "")
    return plain.edited(
        Edit(*row.span(bar), ":" if bar == 2 else "")
        for row in _TABLE_ROW.finditer(plain.text)
        for bar in (1, 2, 3)
    )


def with_commas_at_gaps(plain: PlainText) -> PlainText:
    """In LaTeX, \\quad or a new cell parts two formulas that stand side by side."""
    if not plain.is_latex or not re.search("[∨∧→⇒]", plain.text) or "+" in plain.text:
        return plain
    edits = []
    for gap in _GAP.finditer(plain.text):
        start, end = map(plain.original_position, gap.span())
        is_wide = re.search(r"quad|&", plain.original[start:end])
        if is_wide and ends_in_operand(plain.text[max(gap.start() - 9, 0) : gap.start()]):
            edits.append(Edit(*gap.span(), "; "))
    return plain.edited(edits)


def without_bullets(plain: PlainText, diagnostics: Diagnostics) -> PlainText:
    """Drop a typed bullet, if every line begins with the same one."""
    first = _FIRST_BULLET.match(plain.text)
    if not first or (first[1].isalpha() and not re.search("[∨∧→⇒]", plain.text)):
        return plain
    bullet = re.compile(rf"(?m)^[ \t]*{re.escape(first[1])}[ \t]")
    lines = [line for line in plain.text.split("\n") if line.strip()]
    if not all(map(bullet.match, lines)):
        return plain
    without = plain.replace(bullet, "")
    if first[1] != "-":
        return without if len(lines) > 1 or not first[1].isalpha() else plain
    # A dash is also a negation. It is surely a bullet if the text negates with another sign.
    if len(lines) > 1 and re.search(r"[¬~:]|!(?!=)", without.text):
        diagnostics.notes += ("the - at the start of each line is read as a bullet",)
        return without
    if len(lines) > 1:
        message = "the - at the start of each line is read as 'not'; if it is a bullet, delete it"
        diagnostics.warn(plain.line_at(first.start(1)), message)
    return plain


def with_whole_names(plain: PlainText) -> PlainText:
    """Join each name to its indices: `x 1` from a web page, and `x^1` from LaTeX."""
    if plain.is_latex:
        plain = _with_raised_indices(plain)
    elif "^" in plain.text and "=" in plain.text:
        plain = plain.replace(_POWER_OF_FUNCTION, lambda power: power[1].translate(_RAISED))
    if ",0" in plain.text and not re.search(r"[^\W\d]\d{1,19},(?!0[ \t]*(\n|\Z))\d", plain.text):
        plain = plain.replace(r"(?m),0(?=[ \t]*$)", " 0")  # This 0 ends a clause, as in DIMACS.
    if not re.search("[∨∧]", plain.text):
        return plain
    if not any(index[2] != "0" for index in _SPACED_INDEX.finditer(plain.text)):
        return plain
    joined = plain.replace(_SPACED_INDEX, lambda index: index[1] + index[2])
    has_numbered_variables = re.search(r"(?<![\w,.{\[])[0-9]", joined.text) is not None
    return plain if has_numbered_variables else joined


def _with_raised_indices(plain: PlainText) -> PlainText:
    """In LaTeX, ^ never means xor. A raised number becomes the last part of its name."""
    plain = plain.replace(
        r"(?<=[\w}])\^([0-9]+)(_\w+)?", lambda index: (index[2] or "") + index[1].translate(_RAISED)
    )
    if raised := re.search(r"(?<=[\w})])\^(?=[\w{])", plain.text):
        cause = "only a number can be raised in a name; write this as an index, as in x_{1,a}"
        raise plain.error(raised.start(), cause)
    cells = re.search(r"\w *(\t)[ \t]*[¬\w]", plain.text)
    if cells and not BINARY_OPERATOR.search(plain.text):
        cause = "in a LaTeX table, & begins a new cell; write \\land for 'and', or \\lor for 'or'"
        raise plain.error(cells.start(1), cause)
    return plain
