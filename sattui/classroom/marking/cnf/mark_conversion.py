"""Marks a conversion to CNF: first each step, and then the result.

The result is right if its models, cut down to the formula's variables, are exactly the formula's.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, pairwise, takewhile

from sattui.classroom.marking.cnf.conversion_reader import Conversion, Expression
from sattui.classroom.marking.cnf.differences import Differences
from sattui.classroom.marking.mark import Mark
from sattui.explain.notation import Notation
from sattui.support.strings import printable

_NOT_CNF = (
    'The last formula is not in CNF yet. A CNF is an "and" of clauses, and a clause is an "or" of '
    "literals."
)


class _Wrong(Exception):
    def __init__(self, expression: Expression | None, kind: str, why: str) -> None:
        self.expression = expression
        self.kind = kind
        self.why = why


def mark_conversion(conversion: Conversion, notation: Notation) -> Mark:
    expressions = list(chain.from_iterable(conversion.statements))
    if not expressions:
        return Mark("unfinished", 0, is_empty=True)
    try:
        why_unfinished = _ConversionChecker(conversion, notation).check()
    except _Wrong as wrong:
        mark = Mark("wrong", len(expressions), None, wrong.kind, wrong.why)
        if wrong.expression:
            piece = wrong.expression.piece
            place = conversion.answer.place(piece.start, piece.end)
            mark = replace(mark, right_steps=expressions.index(wrong.expression), place=place)
    else:
        result = "unfinished" if why_unfinished else "right"
        mark = Mark(
            result, len(expressions), None, "not in CNF" if why_unfinished else "", why_unfinished
        )
    return replace(mark, notes=tuple(map(printable, conversion.warnings)))


class _ConversionChecker:
    """An answer is a chain of whole formulas, or a list of parts that together give the result."""

    def __init__(self, conversion: Conversion, notation: Notation) -> None:
        self._statements = conversion.statements
        self._formulas = conversion.formulas
        self._given = conversion.given
        self._differences = Differences(conversion, notation)

    def check(self) -> str:
        """Raise _Wrong at the first mistake. Return why the answer is unfinished, or ""."""
        if not self._is_chain():
            return self._check_parts()
        try:
            return self._check_chain()
        except _Wrong:
            if self._converts_each_part():
                return ""
            raise

    def _is_chain(self) -> bool:
        firsts = [statement[0] for statement in self._statements]
        if len(firsts) == 1:
            return not firsts[0].defines
        if any(first.defines or self._differences.new_atoms(first.node) for first in firsts):
            return False
        if any(len(statement) > 1 or not statement[0].is_cnf for statement in self._statements):
            return True
        # Each line is a CNF. They are steps only if the first one is the whole formula.
        is_long = all(len(first.clauses) > 1 for first in firsts)
        return is_long and self._formulas.difference(self._given, firsts[0].node) is None

    def _converts_each_part(self) -> bool:
        """Tell whether the answer rightly converts the parts of an "and" one by one."""
        if len(self._statements) < 2 or not all(each[-1].is_cnf for each in self._statements):
            return False
        try:
            return not self._check_parts()
        except _Wrong:
            return False

    def _check_chain(self) -> str:
        statements = self._statements
        # The result may be written with one clause on each line.
        listed = list(takewhile(_is_one_clause, reversed(statements)))[::-1]
        if len(listed) > 1:
            statements = statements[: -len(listed)]
        for statement in statements:
            why = self._differences.from_formula(statement[0].clauses, "this line")
            is_side_calculation = len(statement) > 1 and statement is not self._statements[-1]
            if why and not is_side_calculation:
                raise _Wrong(statement[0], "not equivalent", why)
            self._check_links(statement)
        if len(listed) > 1:
            self._check_result([statement[0] for statement in listed], [])
        return "" if self._statements[-1][-1].is_cnf else _NOT_CNF

    def _check_links(self, statement: list[Expression]) -> None:
        differences = self._differences
        for before, after in pairwise(statement):
            # After "gives" or a colon, the clauses may say only one side of a definition.
            may_be_weaker = bool(statement[0].defines) and not after.piece.says_equal
            why = differences.between(before.node, after.node, may_be_weaker)
            has_new = differences.new_atoms(before.node, after.node)
            if why and has_new and not differences.from_formula(before.clauses, ""):
                # A step that brings in a new variable keeps only the models of the old ones.
                why = differences.from_formula(after.clauses, "this line")
            if why:
                raise _Wrong(after, "not equivalent", why)

    def _check_parts(self) -> str:
        for statement in self._statements:
            self._check_links(statement)
        definitions = [statement[0] for statement in self._statements if statement[0].defines]
        result = [statement[-1] for statement in self._statements if statement[-1].is_cnf]
        others = [
            statement[-1]
            for statement in self._statements
            if not statement[-1].is_cnf and not statement[0].defines
        ]
        try:
            self._check_result(result, definitions)
        except _Wrong as wrong:
            everything = [each.clauses for each in (*result, *definitions, *others)]
            if wrong.expression or self._differences.from_formula([*chain(*everything)], ""):
                raise
            return "Some definitions or formulas have not been turned into all their clauses yet."
        premises = self._formulas.all_of(each.node for each in (*result, *definitions))
        for other in others:
            is_whole = not self._differences.from_formula(other.clauses, "")
            if not is_whole and (why := self._differences.unless_implied(premises, other.node)):
                raise _Wrong(other, "not equivalent", why)
        return ""

    def _check_result(self, parts: list[Expression], definitions: list[Expression]) -> None:
        clauses = [clause for part in parts for clause in part.clauses]
        why = self._differences.from_formula(clauses, "your clauses")
        if not why:
            return
        # A part is to blame if it rules out a model of the formula and of the definitions.
        premises = self._formulas.all_of([self._given, *(each.node for each in definitions)])
        defined = self._formulas.atoms_of(premises)
        for part in parts:
            can_be_judged = self._formulas.atoms_of(part.node) <= defined
            if can_be_judged and (fault := self._differences.unless_implied(premises, part.node)):
                raise _Wrong(part, "wrong clause", fault)
        raise _Wrong(None, "other models", why)


def _is_one_clause(statement: list[Expression]) -> bool:
    return len(statement) == 1 and statement[0].is_cnf and len(statement[0].clauses) == 1


def described_lines(conversion: Conversion, notation: Notation) -> Iterator[tuple[int, str]]:
    """Yield the line of each formula that was read, and how it was read."""
    differences = Differences(conversion, notation)
    for statement in conversion.statements:
        for place, expression in enumerate(statement):
            link = "" if place == 0 else "equals " if expression.piece.says_equal else "gives "
            kind = (
                "the CNF"
                if expression.is_cnf
                else "the definition"
                if expression.defines
                else "the formula"
            )
            line = conversion.answer.place(expression.piece.start, expression.piece.end).line
            yield line, f"{link}{kind} {differences.text(expression.clauses)}"
