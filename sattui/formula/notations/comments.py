"""This module takes the comments out of a text, and keeps what they say."""

import re
from collections.abc import Container
from itertools import count, takewhile

from sattui.formula.notations.lisp import is_s_expression
from sattui.formula.text.plain_text import Edit, PlainText
from sattui.formula.text.tokens import KEYWORDS, NAME, NOT

_COMMENT = r"(?:(?<!\\)#|//)[#/]*|^[ \t]*%+"


def without_comments(plain: PlainText) -> tuple[PlainText, dict[int, str]]:
    """Return `plain` without comments, and by line number those that had a line of their own."""
    markers = f"{_COMMENT}|;+" if is_s_expression(re.sub("#.*", "", plain.text)) else _COMMENT
    own_lines = {}
    edits = []
    for comment in re.finditer(rf"(?m)(?:{markers})(.*)", plain.text):
        start = plain.text.rfind("\n", 0, comment.start()) + 1
        if not plain.text[start : comment.start()].strip():
            own_lines[plain.line_at(comment.start())] = comment[1].strip()
        edits.append(Edit(*comment.span(), ""))
    return plain.edited(edits), own_lines


def opening_lines(comments: Container[int], text: str) -> list[int]:
    """Return the numbers of the comment lines with which `text` begins."""
    first = text.count("\n", 0, len(text) - len(text.lstrip())) + 1
    return list(takewhile(lambda line: line in comments, count(first)))


def is_commented_out(comment: str, variables: Container[str]) -> bool:
    """Return whether `comment` is a clause or a formula that its author has switched off."""
    words = re.findall(NAME, comment)
    known = [word for word in words if word in variables or re.fullmatch(r".[\d_]*", word)]
    others = [word for word in words if word.lower() not in KEYWORDS]
    if known and len(known) >= len(others):
        return True
    has_operator = re.search(rf"(?<![^\s(])[{NOT}]\w|[&|∧∨→↔]|[-=]>", comment) is not None
    return has_operator and bool(known) and len(known) >= len(others) - 1
