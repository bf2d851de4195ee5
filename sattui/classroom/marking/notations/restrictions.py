"""Reads a formula under an assignment, and the clauses that remain: `F[p=1] = {{q}, {¬q, r}}`."""

import re

from sattui.classroom.marking.notations import clauses
from sattui.classroom.marking.notations.row_steps import RowSteps
from sattui.classroom.marking.notations.scanner import Scanner, Unreadable, WrittenLiteral
from sattui.classroom.marking.steps import ANY_REASON, Kind, Wording

_SYMBOL = re.compile(r"(?:[A-ZφϕΦψΨΔΓΣ]|[Pp]hi|[Pp]si)(?:_?[0-9]{1,3})?'*(?![^\W_])")
_BAR = re.compile(r"[|↾](?!\|)_?")
_OPENING = re.compile(r"_?[\[({]")
_BETWEEN = re.compile(r"[,;∧]")
_VALUE_FIRST = re.compile(r"(?i)(?:(?P<true>true|[t⊤])|false|[f⊥])\s*/")  # As in F[⊤/p].
_LINK = re.compile(r"(?i)-+>|=>|:?=|[:≡→⇒]|(?:is|becomes|gives)(?!\w)")
_EQUALS = re.compile(":?=")

_Placed = tuple[int, int, int]  # A literal, with its start and its end.


def take_formula_name(scanner: Scanner) -> bool:
    """Move past the formula's own name, or past a letter such as F or φ that is no variable."""
    name = scanner.formula.name
    found = scanner.peek(re.compile(rf"{re.escape(name)}'*(?![^\W_])")) if name else None
    found = found or scanner.peek(_SYMBOL)
    if found is None or scanner.parsed_at(found.start()):
        return False
    with scanner.looking_ahead():
        if clauses.clause_name(scanner):
            return False
    scanner.position = found.end()
    return True


def read_restriction(scanner: Scanner, row: RowSteps) -> bool:
    """Read one, if it comes next. Each of its literals is a step, unless it is true already."""
    position, start = scanner.position, scanner.here
    if not take_formula_name(scanner):
        return False
    if scanner.take(_EQUALS) and not take_formula_name(scanner):  # As in F1 = F[p].
        scanner.go_back_to(position)
        return False
    literals: list[_Placed] = []
    while group := _group(scanner):
        literals += group
    end = scanner.here
    is_interpretation = scanner.text.startswith(")", scanner.position - 1) and _has_value(scanner)
    if not literals or is_interpretation:
        scanner.go_back_to(position)
        return False
    _add_literals(row, literals)
    if scanner.take(_LINK) or scanner.peek(clauses.OPENING):
        found = clauses.clause_set(scanner, is_expected=True)
        if found is None:
            raise Unreadable(start, end, "the clauses that remain must follow this")
        row.add(Kind.REMAINING, start, scanner.here).clauses = found
    return True


def _has_value(scanner: Scanner) -> bool:
    with scanner.looking_ahead():
        return scanner.value() is not None


def _group(scanner: Scanner) -> list[_Placed]:
    """Read `[p=1, r=0]`, `|p` or `|_{¬p}`."""
    position = scanner.position
    has_bar = scanner.take(_BAR)
    # After a space, a bracket begins the clauses.
    has_bracket = _OPENING.match(scanner.text, scanner.position) and scanner.take(_OPENING)
    literals = []
    while (has_bar or has_bracket) and (literal := _literal(scanner, bool(has_bracket))):
        literals.append(literal)
        if not scanner.take(_BETWEEN) and not has_bracket:
            break
    if literals and (not has_bracket or scanner.take(clauses.CLOSING)):
        return literals
    scanner.go_back_to(position)
    return []


def _literal(scanner: Scanner, is_in_brackets: bool) -> _Placed | None:
    start = scanner.skip_spaces()
    value = None if scanner.at_literal() else scanner.take(_VALUE_FIRST)
    parsed = scanner.parsed_at(scanner.next_start())
    written = scanner.literal()
    if written is None:
        return None
    # In `F|p = ⊥`, the sign is what remains of F, and not the value of p.
    is_result = scanner.text[scanner.position - 1] in "⊥⊤" and not scanner.peek(_LINK)
    if parsed and is_result and not is_in_brackets:
        scanner.position = parsed.end
        return parsed.lit, start, scanner.here
    return -written.lit if value and not value["true"] else written.lit, start, scanner.here


def _add_literals(row: RowSteps, literals: list[_Placed]) -> None:
    """A verb is for the last literal, since the others may only repeat the trail."""
    verb, row.verb = row.verb, None
    for place, (lit, start, end) in enumerate(literals, 1):
        if place == len(literals):
            row.verb = verb
        step = row.add_literal(WrittenLiteral(lit, link="="), start, end)
        step.reason = step.reason or ANY_REASON
        step.wording, step.restricts = Wording.SENTENCE, True
