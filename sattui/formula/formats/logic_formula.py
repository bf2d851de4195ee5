"""This module reads logic formulas. It parses them into a Circuit, and turns that into clauses.

A formula may also contain atoms of the theory of equality, such as `a = b`.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedToken, v_args

from sattui.formula.cnf import Formula
from sattui.formula.logic.ambiguity_warnings import WrappedAndFinder, warn_of_caret
from sattui.formula.logic.circuit import TRUE, Circuit
from sattui.formula.logic.grammar import GRAMMAR, check_nesting, is_numbered_syntax, tokens
from sattui.formula.logic.subformula import spell
from sattui.formula.logic.syntax_errors import syntax_error
from sattui.formula.logic.tseitin import tseitin
from sattui.formula.text.diagnostics import Diagnostics
from sattui.formula.text.tokens import (
    MIXED_NAMES_AND_NUMBERS,
    NO_SUCH_NUMBER,
    comment_lines,
    find_headings,
    opening_comment,
    opening_lines,
    refuse_empty,
    variable_number,
    without_comments,
)

_MAX_READING_WIDTH = 120  # A warning shows at most this many characters of a formula.
# This table gives each operator as the .for format spells it.
_FOR_SIGNS = {"->": "=>", "&": "/\\", "|": "\\/", "^": "X", "!": "~"}


def parse_logic(text: str, diagnostics: Diagnostics) -> Formula:
    """Read `text` as logic formulas that must all be true."""
    uncommented = without_comments(text)
    refuse_empty(uncommented, diagnostics)
    check_nesting(uncommented, diagnostics)
    builder = _CircuitBuilder(uncommented, diagnostics)
    lark = Lark(GRAMMAR, parser="lalr", lexer="basic", transformer=builder)
    parser = lark.parse_interactive()
    wrapped_ands = WrappedAndFinder()
    lines = []  # This gives the line on which each formula begins.
    inner_lines: set[int] = set()  # These lines have no token, but lie inside a formula.
    previous = None
    try:
        for token in tokens(lark, uncommented, diagnostics):
            if previous is None or previous.type == "_BREAK":
                lines.append(token.line or 1)
            elif token.line != previous.line and token.type != "_BREAK":
                inner_lines.update(range(previous.line or 0, token.line or 0))
            wrapped_ands.see(previous, token)
            parser.feed_token(token)
            previous = token
        parser.feed_token(Token("$END", ""))
    except (UnexpectedCharacters, UnexpectedToken) as error:
        raise syntax_error(error, previous, uncommented, diagnostics) from None
    builder.check_terms()
    builder.warn_of_chains()
    wrapped_ands.warn(diagnostics)
    warn_of_caret(uncommented, diagnostics)
    roots = list(zip(builder.roots, lines, strict=True))
    formula, clause_lines = tseitin(builder.circuit, roots, diagnostics)
    comments = comment_lines(text, builder.variables | builder.terms)
    between = {line: comment for line, comment in comments.items() if line not in inner_lines}
    headings = find_headings(between, clause_lines, opening_lines(text))
    if headings and formula.helpers:
        # Without this, the helpers' clauses would seem to belong to the last heading.
        headings[len(clause_lines)] = "The definitions of the helper variables."
    return replace(formula, comment=opening_comment(text), headings=headings)


@v_args(inline=True)
class _CircuitBuilder(Transformer[Token, None]):
    """A _CircuitBuilder builds a Circuit while Lark parses the text.

    Each rule of the grammar has a method of the same name. Lark calls it when the rule is complete,
    innermost rule first. The method gets the nodes of the parts, and returns the node of the whole.
    """

    def __init__(self, text: str, diagnostics: Diagnostics) -> None:
        super().__init__()
        self.text = text
        self.diagnostics = diagnostics
        self.circuit = Circuit()
        self.roots: list[int] = []  # Each whole formula has one node here.
        # In the .for format, a -> b -> c means (a -> b) -> c. Elsewhere it means a -> (b -> c).
        self.groups_left = is_numbered_syntax(text)
        # This list holds the line and the node of each chain such as a -> b -> c.
        self.chains: list[tuple[int | None, int]] = []
        # These map each variable and each term to the token where it first appears.
        self.variables: dict[str, Token] = {}
        self.terms: dict[str, Token] = {}

    def line(self, node: int) -> None:
        self.roots.append(node)

    def iff(self, *nodes: int) -> int:
        return self._group_left("iff", nodes)

    def implies(self, *parts: int | Token) -> int:
        """Build a chain of implications. `parts` also holds the arrows, which know their line."""
        nodes = [part for part in parts if isinstance(part, int)]
        if self.groups_left:
            node = self._group_left("implies", nodes)
        else:
            node = self._group_right("implies", nodes)
        if len(nodes) > 2 and isinstance(parts[1], Token):
            self.chains.append((parts[1].line, node))
        return node

    def xor(self, *nodes: int) -> int:
        return self._group_left("xor", nodes)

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
            self._refuse(token, f"{MIXED_NAMES_AND_NUMBERS}, and the constants are true and false")
        if _is_number(token) and variable_number(token) is None:
            self._refuse(token, f"{NO_SUCH_NUMBER}, and the constants are true and false")
        return self.circuit.variable(_record_word(token, self.variables))

    def equal(self, left: Token, right: Token) -> int:
        return self.circuit.equality(
            _record_word(left, self.terms), _record_word(right, self.terms)
        )

    def unequal(self, left: Token, right: Token) -> int:
        return -self.equal(left, right)

    def check_terms(self) -> None:
        """Refuse a word that is both a variable and a term, and warn of numbers used as terms."""
        for word, token in self.terms.items():
            if word in self.variables:
                cause = f"{word} is both a truth value and a term of an equality"
                self._refuse(token, f"{cause}; between truth values, write <-> for =")
        numbers = [token for token in self.terms.values() if _is_number(token)]
        if 1 < len(numbers) < len(self.terms):
            a, b = numbers[:2]
            message = f"numbers are only names of terms here, so {a} and {b} can be equal"
            self.diagnostics.warn(b.line, f"{message} unless the formula says {a} != {b}")

    def warn_of_chains(self) -> None:
        """Show how the first chain of implications without brackets was read."""
        if not self.chains:
            return
        line, node = self.chains[0]
        reading = spell(self.circuit.gates, node, self._node_name, width=_MAX_READING_WIDTH)
        if self.groups_left:
            side = "left"
            # The file is in the .for format, so the warning uses that format's operators.
            reading = re.sub(r"->|[&|^!]", lambda sign: _FOR_SIGNS[sign[0]], reading)
        else:
            side = "right"
        message = f"a chain of implications with no brackets groups to the {side}: {reading}"
        self.diagnostics.warn(line, message, len(self.chains))

    def _node_name(self, node: int) -> str:
        name = self.circuit.atoms.get(abs(node), "(...)")
        return f"!{name}" if node < 0 else name

    def _group_left(self, operator: str, nodes: Sequence[int]) -> int:
        """Join the nodes a, b, c as `(a operator b) operator c`."""
        result = nodes[0]
        for node in nodes[1:]:
            result = self.circuit.gate(operator, result, node)
        return result

    def _group_right(self, operator: str, nodes: Sequence[int]) -> int:
        """Join the nodes a, b, c as `a operator (b operator c)`."""
        result = nodes[-1]
        for node in reversed(nodes[:-1]):
            result = self.circuit.gate(operator, node, result)
        return result

    def _refuse(self, token: Token, cause: str) -> None:
        raise self.diagnostics.error_at(self.text, token.start_pos or 0, cause)


def _is_number(token: Token) -> bool:
    return token[0] in "0123456789"


def _record_word(token: Token, seen: dict[str, Token]) -> str:
    """Return the word that `token` spells, and record in `seen` where it first appears."""
    word = str(token)
    if _is_number(token):
        word = word.lstrip("0") or "0"  # The words 007 and 7 are the same number.
    seen.setdefault(word, token)
    return word
