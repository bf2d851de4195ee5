"""This module reads S-expressions, such as `(or a (not b))`, by writing them as calls."""

import re

from sattui.formula.notations.signs import OPERAND_START, matching_brackets
from sattui.formula.text.plain_text import Edit, PlainText
from sattui.formula.text.tokens import KEYWORDS, NAME

_CALLS = {
    **{word: word.capitalize() for word in (*KEYWORDS - {"true", "false"}, "nand", "nor", "ite")},
    **{"&": "And", "∧": "And", "|": "Or", "∨": "Or", "=>": "Implies", "->": "Implies"},
    **{"<=>": "Iff", "<->": "Iff", "=": "Iff", "equiv": "Iff", "if": "Ite"},
}
_OPERATOR = "|".join(map(re.escape, _CALLS))
_HEAD = re.compile(rf"(?ai:'?\(\s*({_OPERATOR}))(?=[\s()])")
# In `(nor | b)`, the word after the bracket is a variable.
_OPERAND_FOLLOWS = re.compile(rf"\s*(?!(?i:and|or|xor|implies|iff|X)\s){OPERAND_START}")
_DEFINITION = re.compile(r"\s*(\()(?:define|defvar|defparameter|setq|def)\s+(\S+)\s+(?='?\()")
_NESTED_LIST = re.compile(r"\s*[(\[]\s*(?i:and|or|not|xor|implies|iff)\s*,")
_NEGATED_LITERAL = re.compile(rf"\(\s*not\s+({NAME}|[0-9]+)\s*\)")


def as_bare_lisp(plain: PlainText) -> PlainText:
    """Drop `(define f ...)` and a quote, and write Python's `(or, a, b)` as `(or a b)`."""
    if definition := _DEFINITION.match(plain.text):
        end = matching_brackets(plain)[definition.start(1)]
        plain = plain.edited([Edit(*definition.span(), ""), Edit(end, end + 1, "")])
    plain = plain.replace(r"\A\s*'(?=\()", "")
    if _NESTED_LIST.match(plain.text):
        return plain.replace(r"[\[\],]", lambda sign: {"[": "(", "]": ")", ",": " "}[sign[0]])
    if re.match(r"\s*\(\s*\(", plain.text) and _NEGATED_LITERAL.search(plain.text):
        # A list of clauses, such as ((a (not b)) (c)), has no other operator.
        clauses = plain.replace(_NEGATED_LITERAL, lambda literal: f"¬{literal[1]}")
        if re.fullmatch(r"[\w\s()¬]*", clauses.text) and re.search(r"[\w)]\s+[\w(¬]", clauses.text):
            return clauses
    return plain


def is_s_expression(text: str) -> bool:
    """Return whether `text` begins with an operator in brackets. `(not a) | b` does not count."""
    code = re.sub(r";.*", "", text).lstrip()
    if definition := _DEFINITION.match(code):
        code = code[definition.end() :]
    if not _HEAD.match(code) or "," in re.sub(NAME, "", code):
        return False
    return any(
        head[1].lower() != "not" and _OPERAND_FOLLOWS.match(code, head.end())
        for head in _HEAD.finditer(code)
    )


def s_expressions_as_calls(plain: PlainText) -> PlainText:
    """Write `(or a (not b))` as `Or(a, Not(b))`, and the atom `(= a b)` as `(a = b)`."""
    plain = plain.replace(r"(?<=\w)-(?=\w)", "_")
    plain = plain.replace(
        rf"\(\s*=\s+({NAME})\s+({NAME})\s*\)", lambda atom: f"{atom[1]}={atom[2]}"
    )
    between = r"(?P<gap>(?<=[\w)'])(?:\s+(?=[^\s)])|(?=\()))"
    return plain.replace(
        re.compile(rf"{_HEAD.pattern}\s*|{between}"),
        lambda found: f",{found[0]}" if found[1] is None else f"{_CALLS[found[1].lower()]}(",
    )
