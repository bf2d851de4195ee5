"""This module reads every text that is not DIMACS, step by step.

1. Comments, LaTeX and typography go (comments.py, text/normalize.py).
2. Headings, bullets and labels go, and are kept for later (sentences.py, slides.py, labels.py).
3. Other notations get the usual signs (python.py, lisp.py, letter_operators.py, algebra.py).
4. What is left is read as named clauses or as a logic formula (formats/).
5. The clauses get their labels and headings, and doubtful text gets warnings (misreadings.py).
"""

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace

from sattui.formula.cnf import Formula
from sattui.formula.formats.detect import is_logic
from sattui.formula.formats.named_clauses import parse_named
from sattui.formula.notations import lisp, python, slides
from sattui.formula.notations.algebra import without_algebra
from sattui.formula.notations.comments import (
    is_commented_out,
    opening_lines,
    without_comments,
)
from sattui.formula.notations.label_targets import LabelTargets
from sattui.formula.notations.labels import without_labels
from sattui.formula.notations.letter_operators import with_or_signs
from sattui.formula.notations.misreadings import (
    refuse_foreign_signs,
    warn_of_misreadings,
)
from sattui.formula.notations.sentences import without_sentences
from sattui.formula.notations.signs import BINARY_OPERATOR
from sattui.formula.text.diagnostics import Diagnostics, leading_comment
from sattui.formula.text.normalize import normalize_further
from sattui.formula.text.plain_text import PlainText
from sattui.formula.text.tokens import NAME, find_headings
from sattui.support.errors import InputError

HELPERS_HEADING = "The definitions of the helper variables."


def parse_sheet(text: str, diagnostics: Diagnostics, input_format: str | None) -> Formula:
    """Read `text` as "clauses" or as a "formula". With no `input_format`, the content decides."""
    plain, comments = without_comments(PlainText(text, diagnostics.source))
    plain = normalize_further(slides.without_and_between_formulas(plain))
    for line, message in plain.warnings:
        diagnostics.warn(line, message)
    plain = python.without_program(slides.without_frame(plain))
    plain, sentences = without_sentences(plain, diagnostics)
    plain = slides.without_bullets(plain, diagnostics)
    targets = LabelTargets(*without_labels(plain), diagnostics)
    plain = slides.with_whole_names(slides.with_commas_at_gaps(targets.without_summary()))
    if not plain.text.replace(";", "").strip():
        raise diagnostics.error(None, "there is no formula: it is empty, or has only comments")
    try:
        plain = _with_usual_signs(plain, diagnostics, input_format)
        formula, positions = _read(plain, diagnostics, input_format)
    except InputError:
        refuse_foreign_signs(plain)
        raise
    warn_of_misreadings(plain, formula, diagnostics)
    formula = _with_comments(
        formula, plain, positions, dict(sorted((sentences | comments).items()))
    )
    formula = targets.applied(formula, [plain.original_position(start) for start in positions])
    if formula.headings and formula.helpers:
        # Without this, the helpers' clauses would seem to belong to the last heading.
        formula = replace(formula, headings={**formula.headings, len(positions): HELPERS_HEADING})
    return formula


def _with_usual_signs(
    plain: PlainText, diagnostics: Diagnostics, input_format: str | None
) -> PlainText:
    if input_format == "clauses":
        return python.lists_as_sets(plain)
    plain = lisp.as_bare_lisp(plain)
    if lisp.is_s_expression(plain.text):
        return lisp.s_expressions_as_calls(plain)
    plain = with_or_signs(plain, diagnostics)
    if input_format is None:
        if re.search("[,;]", plain.text) and not _has_logic(plain.text):
            plain = plain.replace(r"(?i)\bnot[ \t]+", "¬")  # The line `a, not b` is a clause.
        plain = python.lists_as_sets(plain)
    return without_algebra(plain, diagnostics)


def _has_logic(text: str) -> bool:
    return BINARY_OPERATOR.search(text) is not None or "(" in text


def _read(
    plain: PlainText, diagnostics: Diagnostics, input_format: str | None
) -> tuple[Formula, list[int]]:
    """Return the formula, and where each of the user's clauses begins in `plain`."""
    if input_format is None and re.match(r"[\s;]*\{", plain.text):
        input_format = "formula" if _has_logic(plain.text) else "clauses"
    if input_format is None:
        input_format = "formula" if is_logic(plain.text, plain.source) else "clauses"
    if input_format == "clauses":
        return parse_named(plain, diagnostics)
    # This import is late because Lark is slow to import, and no other format needs it.
    from sattui.formula.formats.logic_formula import parse_logic

    return parse_logic(plain, diagnostics)


def _with_comments(
    formula: Formula, plain: PlainText, positions: Sequence[int], comments: dict[int, str]
) -> Formula:
    """Return `formula` with its opening comment, and with headings from the other comments."""
    if not comments:
        return formula
    opening = opening_lines(comments, plain.original)
    # The name of an atom, such as a=b, has several words.
    variables = set(re.findall(NAME, " ".join(formula.names.values())))
    clause_lines = [plain.line_at(position) for position in positions]
    lines_with_words = [row.line for row in plain.rows() if re.search(r"\w", row.text)]

    def is_inside_clause(line: int) -> bool:
        next_clause = bisect_right(clause_lines, line)
        next_words = bisect_right(lines_with_words, line)
        if next_clause == len(clause_lines) or next_words == len(lines_with_words):
            return False
        return lines_with_words[next_words] < clause_lines[next_clause]

    prose = {
        line: comment
        for line, comment in comments.items()
        if not is_inside_clause(line) and not is_commented_out(comment, variables)
    }
    # Words before a formula on the same line are no heading of the next line.
    for line in lines_with_words:
        prose.pop(line, None)
    return replace(
        formula,
        comment=leading_comment(comments[line] for line in opening),
        headings=find_headings(prose, clause_lines, set(opening)),
    )
