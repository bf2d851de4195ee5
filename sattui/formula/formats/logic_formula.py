"""This module reads logic formulas. It parses them into a Circuit, and turns that into clauses.

A formula may also contain atoms of the theory of equality, such as `a = b` and `f(a) != c`.
"""

import re

from lark import Token, UnexpectedCharacters, UnexpectedToken

from sattui.formula.cnf import Formula
from sattui.formula.logic.ambiguity_warnings import (
    CommaFinder,
    WrappedAndFinder,
    warn_of_caret,
    warn_of_lone_equality,
)
from sattui.formula.logic.circuit_builder import CircuitBuilder
from sattui.formula.logic.grammar import check_negations, parser, tokens
from sattui.formula.logic.syntax_errors import syntax_error
from sattui.formula.logic.tseitin import tseitin
from sattui.formula.text.diagnostics import Diagnostics
from sattui.formula.text.plain_text import Edit, PlainText


def parse_logic(plain: PlainText, diagnostics: Diagnostics) -> tuple[Formula, list[int]]:
    """Read logic formulas that must all be true. Also return where each clause begins."""
    check_negations(plain)
    listed = _without_outer_brackets(plain)
    parsing = parser().parse_interactive()
    wrapped_ands = WrappedAndFinder()
    commas = CommaFinder()
    previous = None
    try:
        for token in tokens(listed):
            wrapped_ands.see(previous, token)
            commas.see(token)
            parsing.feed_token(token)
            previous = token
        tree = parsing.feed_token(Token("$END", ""))
    except (UnexpectedCharacters, UnexpectedToken) as error:
        allowed: set[str] = parsing.accepts()  # type: ignore[no-untyped-call]
        raise syntax_error(error, previous, allowed, listed) from None
    builder = CircuitBuilder(plain, diagnostics)
    roots = builder.transform(tree)
    builder.check_terms()
    builder.warn_of_chains()
    wrapped_ands.warn(plain, diagnostics)
    if listed is plain:
        commas.warn(plain, diagnostics)
    warn_of_caret(plain, diagnostics)
    warn_of_lone_equality(plain, builder.circuit, diagnostics)
    return tseitin(builder.circuit, roots, plain, diagnostics)


def _without_outer_brackets(plain: PlainText) -> PlainText:
    """Put spaces for the braces of a set of formulas, such as `{p ∨ q, ¬p}`."""
    text = plain.text
    opening = re.match(r"[\s;]*[{\[]", text)
    if not opening:
        return plain
    first = opening.end() - 1
    last = len(text.rstrip("; \t\n")) - 1
    depth = 0
    for bracket in re.finditer(r"[(\[{}\])]", text):
        depth += 1 if bracket[0] in "([{" else -1
        if depth == 0 and bracket.start() < last:
            return plain
    if depth != 0 or text[first] + text[last] not in ("{}", "[]"):
        return plain
    return plain.edited([Edit(first, first + 1, " "), Edit(last, last + 1, " ")])
