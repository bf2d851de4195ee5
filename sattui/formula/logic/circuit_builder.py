"""This module turns the parse tree of a logic formula into a Circuit."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, NoReturn

from lark import Token, Tree

from sattui.formula.logic.circuit import TRUE, Circuit
from sattui.formula.logic.grammar import is_numbered_syntax
from sattui.formula.logic.subformula import spell
from sattui.formula.logic.term_table import TermTable, is_number, without_leading_zeros
from sattui.formula.text.diagnostics import Diagnostics
from sattui.formula.text.plain_text import PlainText
from sattui.formula.text.tokens import MIXED_NAMES_AND_NUMBERS, NO_SUCH_NUMBER, variable_number

_MAX_READING_WIDTH = 120  # A warning shows at most this many characters of a formula.
# This table gives each operator as the .for format spells it.
_FOR_SIGNS = {"->": "=>", "&": "/\\", "|": "\\/", "^": "X", "!": "~"}


class Part(NamedTuple):
    """A Part is a subformula at one place of the text."""

    node: int
    start: int  # This is the position of its first variable or constant.
    conjuncts: "Sequence[Part]" = ()  # An 'and' has these, so each clause can know its place.


class CircuitBuilder:
    """A CircuitBuilder builds a Circuit from a parse tree.

    Each rule of the grammar has a method of the same name, which is called innermost rule first.
    The method gets the rule's parts, and returns the whole.
    """

    def __init__(self, plain: PlainText, diagnostics: Diagnostics) -> None:
        self.plain = plain
        self.diagnostics = diagnostics
        self.circuit = Circuit()
        # In the .for format, a -> b -> c means (a -> b) -> c. Elsewhere it means a -> (b -> c).
        self.groups_left = is_numbered_syntax(plain.text)
        # This list holds the first arrow and the node of each chain such as a -> b -> c.
        self.chains: list[tuple[Token, int]] = []
        # This maps each variable to the token where it first appears.
        self.variables: dict[str, Token] = {}
        self.terms = TermTable(plain, diagnostics)

    def transform(self, tree: Tree[Token]) -> list[tuple[int, int]]:
        """Return the node and the position of each subformula that an outermost 'and' joins."""
        # Two lists take the place of recursion, because a tree may be a thousand levels deep.
        unvisited: list[Tree[Token] | Token] = [tree]
        outermost_first = []
        while unvisited:
            outermost_first.append(branch := unvisited.pop())
            if isinstance(branch, Tree):
                unvisited += branch.children
        done: list[Part | Token] = []
        for branch in reversed(outermost_first[1:]):
            if isinstance(branch, Tree):
                count = len(branch.children)
                done[-count:] = [getattr(self, branch.data)(*done[-count:])]
            else:
                done.append(branch)
        return _conjuncts([part for part in done if isinstance(part, Part)])

    def iff(self, *parts: Part) -> Part:
        return self._group_left("iff", parts)

    def implies(self, *parts_and_arrows: Part | Token) -> Part:
        parts = [part for part in parts_and_arrows if isinstance(part, Part)]
        if self.groups_left:
            whole = self._group_left("implies", parts)
        else:
            whole = self._group_right("implies", parts)
        if len(parts) > 2 and isinstance(arrow := parts_and_arrows[1], Token):
            self.chains.append((arrow, whole.node))
        return whole

    def implied_by(self, conclusion: Part, premise: Part) -> Part:
        return self._gate("implies", premise, conclusion)._replace(start=conclusion.start)

    def xor(self, *parts: Part) -> Part:
        return self._group_left("xor", parts)

    def disjunction(self, *parts: Part) -> Part:
        return self._gate("or", *parts)

    def conjunction(self, *parts: Part) -> Part:
        return self._gate("and", *parts)._replace(conjuncts=parts)

    def negation(self, part: Part) -> Part:
        return Part(-part.node, part.start)

    def true(self, token: Token) -> Part:
        return Part(TRUE, token.start_pos or 0)

    def false(self, token: Token) -> Part:
        return Part(-TRUE, token.start_pos or 0)

    def call(self, token: Token, *parts: Part) -> Part:
        """Build a call such as And(a, b, c), with the meaning that Z3 and SymPy give it."""
        match token.lower(), parts:
            case "and", ():
                return self.true(token)
            case "or", ():
                return self.false(token)
            case "and" | "or" | "xor", (only,):
                return only
            case "and", _:
                return self.conjunction(*parts)
            case "or", _:
                return self.disjunction(*parts)
            case "nand", (_, _, *_):
                return self.negation(self.conjunction(*parts))
            case "nor", (_, _, *_):
                return self.negation(self.disjunction(*parts))
            case ("xor", (_, _, *_)) | ("implies" | "iff" | "equivalent", (_, _)):
                return self._group_left(token.lower().replace("equivalent", "iff"), parts)
            case "equivalent", (_, _, *_):
                return self.conjunction(*(self.iff(*pair) for pair in pairwise(parts)))
            case "ite" | "if", (condition, then, otherwise):
                if_false = self._gate("implies", self.negation(condition), otherwise)
                return self.conjunction(self._gate("implies", condition, then), if_false)
        wanted = "three" if token.lower() in ("ite", "if") else "two"
        self._refuse(token, f"{token} takes {wanted} formulas, but here it has {len(parts)}")

    def variable(self, token: Token) -> Part:
        first = next(iter(self.variables.values()), token)
        if is_number(token) != is_number(first):
            self._refuse(token, f"{MIXED_NAMES_AND_NUMBERS}, and the constants are true and false")
        if is_number(token) and variable_number(token) is None:
            self._refuse(token, f"{NO_SUCH_NUMBER}, and the constants are true and false")
        word = without_leading_zeros(token)
        self.variables.setdefault(word, token)
        return Part(self.circuit.variable(word), token.start_pos or 0)

    def equal(self, left: Token, right: Token) -> Part:
        terms = self.terms.spelled(left), self.terms.spelled(right)
        return Part(self.circuit.equality(*terms), left.start_pos or 0)

    def unequal(self, left: Token, right: Token) -> Part:
        return self.negation(self.equal(left, right))

    def application(self, function: Token, *arguments: Token) -> Token:
        return self.terms.applied(function, arguments)

    def check_terms(self) -> None:
        self.terms.check(self.variables)

    def warn_of_chains(self) -> None:
        """Show how the first chain of implications without brackets was read."""
        if not self.chains:
            return
        arrow, node = self.chains[0]
        reading = spell(self.circuit.gates, node, self._node_name, width=_MAX_READING_WIDTH)
        if self.groups_left:
            side = "left"
            # The file is in the .for format, so the warning uses that format's operators.
            reading = re.sub(r"->|[&|^!]", lambda sign: _FOR_SIGNS[sign[0]], reading)
        else:
            side = "right"
        message = f"a chain of implications with no brackets groups to the {side}: {reading}"
        self._warn(arrow, message, len(self.chains))

    def _node_name(self, node: int) -> str:
        name = self.circuit.atoms.get(abs(node), "(...)")
        return f"!{name}" if node < 0 else name

    def _gate(self, operator: str, *parts: Part) -> Part:
        return Part(self.circuit.gate(operator, *(part.node for part in parts)), parts[0].start)

    def _group_left(self, operator: str, parts: Sequence[Part]) -> Part:
        """Join the parts a, b, c as `(a operator b) operator c`."""
        result = parts[0]
        for part in parts[1:]:
            result = self._gate(operator, result, part)
        return result

    def _group_right(self, operator: str, parts: Sequence[Part]) -> Part:
        """Join the parts a, b, c as `a operator (b operator c)`."""
        result = parts[-1]
        for part in reversed(parts[:-1]):
            result = self._gate(operator, part, result)
        return result

    def _warn(self, token: Token, message: str, times: int = 1) -> None:
        self.diagnostics.warn(self.plain.line_at(token.start_pos or 0), message, times)

    def _refuse(self, token: Token, cause: str) -> NoReturn:
        raise self.plain.error(token.start_pos or 0, cause)


def _conjuncts(parts: Sequence[Part]) -> list[tuple[int, int]]:
    found = []
    unvisited = list(reversed(parts))
    while unvisited:
        part = unvisited.pop()
        if part.conjuncts:
            unvisited += reversed(part.conjuncts)
        else:
            found.append((part.node, part.start))
    return found
