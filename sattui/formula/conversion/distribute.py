"""An equivalent CNF without new variables, by distributing 'or' over 'and'.

The result can be exponentially large, so its size is worked out before any clause is made.
rewriting.py reaches the same clauses one rule at a time, which is slower.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import MAX_EMAX, Context, Decimal, localcontext
from itertools import chain, product
from typing import NamedTuple

from sattui.formula.cnf import CleanClauses, Formula
from sattui.formula.conversion.parse_tree import Term, parts_of
from sattui.support.errors import UsageError

MOST_CLAUSES = 100_000
MOST_LITERALS_PER_CLAUSE = 30  # On average, the clauses at the limit may be this long.
EXACT_DIGITS = 18

Clause = tuple[int, ...]
Goal = tuple[Term, bool]  # A goal says that the term must be true, or that it must be false.


class Size(NamedTuple):
    """The size of a CNF before repeats and tautologies are removed. It may have many digits."""

    clauses: Decimal
    literals: Decimal


def one_level(goal: Goal) -> list[list[Goal]]:
    """Return the goal as a CNF whose literals are goals for the term's operands."""
    term, value = goal
    match term.operator, value, term.operands:
        case "not", _, (a,):
            return [[(a, not value)]]
        case ("and", True, _) | ("or", False, _):
            return [[(operand, value)] for operand in term.operands]
        case ("or", True, _) | ("and", False, _):
            return [[(operand, value) for operand in term.operands]]
        case "implies", True, (a, b):
            return [[(a, False), (b, True)]]
        case "implies", False, (a, b):
            return [[(a, True)], [(b, False)]]
        case ("iff", True, (a, b)) | ("xor", False, (a, b)):
            return [[(a, False), (b, True)], [(b, False), (a, True)]]
        case ("xor", True, (a, b)) | ("iff", False, (a, b)):
            return [[(a, True), (b, True)], [(a, False), (b, False)]]
        case _:  # An atom or a constant has no operands.
            return []


def _operands_first(part: Term) -> list[Goal]:
    """List the goals that `part` leads to, each after those of its operands."""
    goals = [(part, True)]
    seen = set(goals)
    # The list grows during the loop. Recursion would fail, as a tree may be very deep.
    for goal in goals:
        for below in chain.from_iterable(one_level(goal)):
            if below not in seen:
                seen.add(below)
                goals.append(below)
    return sorted(goals, key=lambda goal: goal[0].depth)


def size_of(parts: Iterable[Term]) -> Size:
    """Count the clauses and the literals that distribution gives, without making them."""
    with localcontext(Context(prec=2 * EXACT_DIGITS, Emax=MAX_EMAX)):
        return _sum(map(_size_of_part, parts))


def _size_of_part(part: Term) -> Size:
    sizes: dict[Goal, Size] = {}
    for goal in _operands_first(part):
        products = [_product(sizes[below] for below in goals) for goals in one_level(goal)]
        sizes[goal] = _sum(products) if products else Size(Decimal(1), Decimal(1))
    return sizes[part, True]


def _sum(sizes: Iterable[Size]) -> Size:
    clauses = literals = Decimal(0)
    for size in sizes:
        clauses += size.clauses
        literals += size.literals
    return Size(clauses, literals)


def _product(sizes: Iterable[Size]) -> Size:
    """An 'or' joins each clause of one operand with each clause of the next."""
    clauses, literals = Decimal(1), Decimal(0)
    for size in sizes:
        literals = literals * size.clauses + size.literals * clauses
        clauses *= size.clauses
    return Size(clauses, literals)


def count_text(count: Decimal) -> str:
    """Write a count in full, or as `about 1.3 * 10^30` if it has too many digits."""
    if count.adjusted() < EXACT_DIGITS:
        return f"{int(count):,}"
    digits, exponent = f"{count:.1e}".split("e+")
    return f"about {digits} * 10^{exponent}"


def why_too_large(formula: Formula, size: Size, most_clauses: int = MOST_CLAUSES) -> str | None:
    """Say what distribution would give, if that is more than `most_clauses` beyond the input."""
    would_give = f"distribution would give {count_text(size.clauses)} clauses"
    if size.clauses > len(formula.clauses) + most_clauses:
        return would_give
    literals_now = sum(map(len, formula.clauses))
    if size.literals > literals_now + most_clauses * MOST_LITERALS_PER_CLAUSE:
        return f"{would_give} with {count_text(size.literals)} literals"
    return None


def distributed(formula: Formula, most_clauses: int = MOST_CLAUSES) -> Formula:
    """Return the CNF over the formula's own variables. Raise UsageError if it is too large."""
    parts = parts_of(formula)
    if why := why_too_large(formula, size_of(parts), most_clauses):
        raise UsageError(
            f"{why}. --method tseitin gives {len(formula.clauses):,};"
            f" --max-clauses raises the limit from {most_clauses:,}"
        )
    clauses = CleanClauses(chain.from_iterable(tidied(clauses_of(part)) for part in parts))
    own = [variable for variable in formula.variables if variable not in formula.helpers]
    return replace(
        formula,
        clauses=clauses,
        declared=max([formula.declared, *own[-1:]]),
        names={v: name for v, name in formula.names.items() if v not in formula.helpers},
        helpers={},
        labels={},
        headings={},
    )


def clauses_of(part: Term) -> list[Clause]:
    """Return the clauses of one part, with all their repeats and tautologies."""
    goals = _operands_first(part)
    uses_left = Counter(below for goal in goals for row in one_level(goal) for below in row)
    done: dict[Goal, list[Clause]] = {}
    for goal in goals:
        term, value = goal
        if term.operator == "atom":
            done[goal] = [(term.variable if value else -term.variable,)]
        elif term.operator == "true":
            done[goal] = [] if value else [()]
        else:
            rows = one_level(goal)
            clauses = [clause for row in rows for clause in _joined([done[g] for g in row])]
            done[goal] = [()] if () in clauses else clauses
            for below in chain.from_iterable(rows):
                uses_left[below] -= 1
                if uses_left[below] == 0:
                    del done[below]  # A deep tree would else keep its clauses at every level.
    return done[part, True]


def _joined(operands: Sequence[list[Clause]]) -> list[Clause]:
    """Distribute: take one clause from each operand, in every possible way."""
    return [tuple(chain.from_iterable(chosen)) for chosen in product(*operands)]


def tidied(clauses: Iterable[Clause]) -> list[Clause]:
    """Remove repeated literals, repeated clauses, and clauses that are always true."""
    kept: dict[frozenset[int], Clause] = {}
    for clause in clauses:
        lits = frozenset(clause)
        if len(set(map(abs, lits))) == len(lits):
            kept.setdefault(lits, tuple(dict.fromkeys(clause)))
    return list(kept.values())
