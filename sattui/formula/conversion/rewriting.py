"""The way to CNF as on paper: one law, at one place of the formula, at a time.

Each law is a function. It returns its name and the term that replaces the given one, or None if it
does not apply there.
"""

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from typing import NamedTuple

from sattui.formula.conversion.parse_tree import Term, negation

Law = Callable[[Term], tuple[str, Term] | None]
DUAL = {"and": "or", "or": "and"}


class Rewrite(NamedTuple):
    """The law puts `new` in the place of `old`. That turns the formula `before` into `after`."""

    law: str
    old: Term
    new: Term
    before: Term
    after: Term


def rewrites(term: Term) -> Iterator[Rewrite]:
    """Apply the first law that applies anywhere, until the term is in CNF."""
    laws = (_equivalence, _implication, _double_negation, _de_morgan, _constant, _distribution)
    while True:
        term = _without_inner_brackets(term)
        rewrite = next(filter(None, (_apply(law, term) for law in laws)), None)
        if rewrite is None:
            return
        yield rewrite
        term = rewrite.after


def _apply(law: Law, term: Term) -> Rewrite | None:
    """Use `law` at its first place in `term`. Only distribution starts from the inside."""
    if law is _distribution:
        return _apply_inside(law, term) or _apply_here(law, term)
    return _apply_here(law, term) or _apply_inside(law, term)


def _apply_here(law: Law, term: Term) -> Rewrite | None:
    found = law(term)
    if found is None:
        return None
    # The same term may stand at other places too. A copy is at this place only.
    old, new = copy(term), copy(found[1])
    return Rewrite(found[0], old, new, before=old, after=new)


def _apply_inside(law: Law, term: Term) -> Rewrite | None:
    # An equivalence waits until every negation above it has arrived. Written out before that, it
    # would turn into a formula that needs far more distribution.
    if term.operator in ("iff", "xor") or (law is _equivalence and term.operator not in DUAL):
        return None
    for place, operand in enumerate(term.operands):
        if inner := _apply(law, operand):
            before = Term(term.operator, _with(term.operands, place, inner.before))
            after = Term(term.operator, _with(term.operands, place, inner.after))
            return inner._replace(before=before, after=after)
    return None


def _with(operands: Sequence[Term], place: int, term: Term) -> list[Term]:
    return [*operands[:place], term, *operands[place + 1 :]]


def _without_inner_brackets(term: Term) -> Term:
    """Write (a ∧ b) ∧ c as a ∧ b ∧ c, and the same for ∨. The result has no helpers."""
    if term.operator == "atom":
        return term
    operands: list[Term] = []
    for operand in map(_without_inner_brackets, term.operands):
        is_same = term.operator in DUAL and operand.operator == term.operator
        operands += operand.operands if is_same else [operand]
    return Term(term.operator, operands)


# The laws


def _equivalence(term: Term) -> tuple[str, Term] | None:
    is_negated = term.operator == "not"
    inner = term.operands[0] if is_negated else term
    if inner.operator not in ("iff", "xor"):
        return None
    a, b = inner.operands
    name = f"not {inner.operator}" if is_negated else inner.operator
    if name in ("iff", "not xor"):
        return name, Term("and", [Term("implies", [a, b]), Term("implies", [b, a])])
    return name, Term("and", [Term("or", [a, b]), Term("or", [negation(a), negation(b)])])


def _implication(term: Term) -> tuple[str, Term] | None:
    if term.operator != "implies":
        return None
    premise, conclusion = term.operands
    return "implies", Term("or", [negation(premise), conclusion])


def _double_negation(term: Term) -> tuple[str, Term] | None:
    if term.operator != "not" or term.operands[0].operator != "not":
        return None
    return "not not", term.operands[0].operands[0]


def _de_morgan(term: Term) -> tuple[str, Term] | None:
    if term.operator != "not" or term.operands[0].operator not in DUAL:
        return None
    (inner,) = term.operands
    return f"not {inner.operator}", Term(DUAL[inner.operator], list(map(negation, inner.operands)))


def _constant(term: Term) -> tuple[str, Term] | None:
    if term.operator not in DUAL:
        return None
    for place, operand in enumerate(term.operands):
        is_false = operand.operator == "not" and operand.operands[0].operator == "true"
        if is_false or operand.operator == "true":
            name = f"{term.operator} {'false' if is_false else 'true'}"
            if name in ("and false", "or true"):
                return name, operand
            others = [*term.operands[:place], *term.operands[place + 1 :]]
            return name, others[0] if len(others) == 1 else Term(term.operator, others)
    return None


def _distribution(term: Term) -> tuple[str, Term] | None:
    if term.operator != "or":
        return None
    for place, operand in enumerate(term.operands):
        if operand.operator == "and":
            ors = [Term("or", _with(term.operands, place, part)) for part in operand.operands]
            return "distribute", Term("and", ors)
    return None
