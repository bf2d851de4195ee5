"""Logic formulas, with or without equality: parse one into a Circuit, then make it clauses."""

import re
from dataclasses import replace
from functools import reduce

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedToken, v_args

from sattui.formula.cnf import Formula
from sattui.formula.logic.ambiguity_warnings import Wraps, warn_of_caret
from sattui.formula.logic.circuit import TRUE, Circuit
from sattui.formula.logic.grammar import GRAMMAR, check_nesting, is_numbered_syntax, tokens
from sattui.formula.logic.subformula import spell
from sattui.formula.logic.syntax_errors import syntax_error
from sattui.formula.logic.tseitin import tseitin
from sattui.formula.text.diagnostics import Diagnostics
from sattui.formula.text.tokens import (
    MIXED,
    NO_SUCH_NUMBER,
    opening_comment,
    variable_number,
    without_comments,
)


def parse_logic(text: str, report: Diagnostics) -> Formula:
    bare = without_comments(text)
    check_nesting(bare, report)
    builder = _Builder(bare, report)
    lark = Lark(GRAMMAR, parser="lalr", lexer="basic", transformer=builder)
    parser = lark.parse_interactive()
    lines, previous, wraps = [], None, Wraps()
    try:
        for token in tokens(lark, bare, report):
            if previous is None or previous.type == "_BREAK":
                lines.append(token.line or 1)
            wraps.see(previous, token)
            parser.feed_token(token)
            previous = token
        parser.feed_token(Token("$END", ""))
    except (UnexpectedCharacters, UnexpectedToken) as error:
        raise syntax_error(error, previous, bare, report) from None
    builder.check_terms()
    builder.warn_of_chains()
    wraps.warn(report)
    warn_of_caret(bare, report)
    formula = tseitin(builder.circuit, list(zip(builder.roots, lines, strict=True)), report)
    return replace(formula, comment=opening_comment(text))


@v_args(inline=True)
class _Builder(Transformer[Token, None]):
    """The parser calls the method of each rule as it completes it, innermost first."""

    def __init__(self, text: str, report: Diagnostics) -> None:
        super().__init__()
        self.text, self.report = text, report
        self.circuit = Circuit()
        self.roots: list[int] = []
        self.groups_left = is_numbered_syntax(text)
        self.chains: list[tuple[int | None, int]] = []  # the line and node of each a -> b -> c
        self.variables: dict[str, Token] = {}  # where each first appears
        self.terms: dict[str, Token] = {}

    def line(self, node: int) -> None:
        self.roots.append(node)

    def iff(self, *nodes: int) -> int:
        return reduce(lambda a, b: self.circuit.gate("iff", a, b), nodes)

    def implies(self, *parts: int | Token) -> int:
        nodes = [part for part in parts if isinstance(part, int)]
        if self.groups_left:
            node = reduce(lambda a, b: self.circuit.gate("implies", a, b), nodes)
        else:
            node = reduce(lambda b, a: self.circuit.gate("implies", a, b), reversed(nodes))
        if len(nodes) > 2 and isinstance(parts[1], Token):
            self.chains.append((parts[1].line, node))
        return node

    def xor(self, *nodes: int) -> int:
        return reduce(lambda a, b: self.circuit.gate("xor", a, b), nodes)

    def disjunction(self, *nodes: int) -> int:
        return self.circuit.gate("or", *nodes)

    def conjunction(self, *nodes: int) -> int:
        return self.circuit.gate("and", *nodes)

    def negation(self, node: int) -> int:
        return -node

    def true(self) -> int:
        return TRUE

    def false(self) -> int:
        return -TRUE

    def variable(self, token: Token) -> int:
        first = next(iter(self.variables.values()), token)
        if _is_number(token) != _is_number(first):
            self._refuse(token, f"{MIXED}, and the constants are true and false")
        if _is_number(token) and variable_number(token) is None:
            self._refuse(token, f"{NO_SUCH_NUMBER}, and the constants are true and false")
        return self.circuit.variable(_noted(token, self.variables))

    def equal(self, left: Token, right: Token) -> int:
        return self.circuit.equality(_noted(left, self.terms), _noted(right, self.terms))

    def unequal(self, left: Token, right: Token) -> int:
        return -self.equal(left, right)

    def check_terms(self) -> None:
        for word, token in self.terms.items():
            if word in self.variables:
                cause = f"{word} is both a truth value and a term of an equality"
                self._refuse(token, f"{cause}; between truth values, write <-> for =")
        numbers = [token for token in self.terms.values() if _is_number(token)]
        if 1 < len(numbers) < len(self.terms):
            a, b = numbers[:2]
            message = f"numbers are only names of terms here, so {a} and {b} can be equal"
            self.report.warn(b.line, f"{message} unless the formula says {a} != {b}")

    def warn_of_chains(self) -> None:
        def name(node: int) -> str:
            return "!" * (node < 0) + self.circuit.atoms.get(abs(node), "(...)")

        if self.chains:
            line, node = self.chains[0]
            reading = spell(self.circuit.gates, node, name, width=120)
            side = "left" if self.groups_left else "right"
            if self.groups_left:  # answer in the file's own spelling
                reading = re.sub(r"->|[&|^!]", lambda sign: _FOR_SIGNS[sign[0]], reading)
            message = f"a chain of implications with no brackets groups to the {side}: {reading}"
            self.report.warn(line, message, len(self.chains))

    def _refuse(self, token: Token, cause: str) -> None:
        raise self.report.error_at(self.text, token.start_pos or 0, cause)


_FOR_SIGNS = {"->": "=>", "&": "/\\", "|": "\\/", "^": "X", "!": "~"}


def _is_number(token: Token) -> bool:
    return token[0] in "0123456789"


def _noted(token: Token, seen: dict[str, Token]) -> str:
    word = (token.lstrip("0") or "0") if _is_number(token) else str(token)
    seen.setdefault(word, token)
    return word
