"""This module makes the formulas on which a solver is tested, from tiny ones to larger ones.

A formula with many models hides bugs, because a solver that loses one model finds another. So most
formulas here stand at the edge: one more clause, or one fewer, would change the verdict.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import count, cycle, islice
from math import ceil
from random import Random
from typing import NamedTuple

from sattui.classroom.external.case import Case, Clause
from sattui.formula.cnf import Formula
from sattui.formula.generators import families
from sattui.solver.api import solve
from sattui.solver.options import Options
from sattui.solver.stats import Stats

UNUSUAL = "unusual formulas"
# These two come first. They show how a solver writes each verdict, and a false variable.
FIRST_SAT = Case(((1, 2), (-2,), (-1, 2, 3)), 3)
FIRST_UNSAT = Case(((1, 2), (-1, 2), (-2,)), 2)

_QUICK = Options(preset="minisat")
_DPLL = Options(algorithm="dpll")


def _clause(random: Random, variables: int, length: int) -> Clause:
    chosen = random.sample(range(1, variables + 1), min(length, variables))
    return tuple(random.choice((variable, -variable)) for variable in chosen)


def _at_the_edge(random: Random, variables: int, lengths: Sequence[int]) -> Case:
    """Add random clauses until the formula is UNSAT. Then mostly take the last one away again."""
    clauses: list[Clause] = []
    model: set[int] = set()
    while True:
        clauses.append(_clause(random, variables, random.choice(lengths)))
        if model.isdisjoint(clauses[-1]):
            result = solve(Formula(clauses), _QUICK)
            if result.model is None:
                break
            model = set(result.model)
    if random.random() < 2 / 3:
        clauses.pop()
    random.shuffle(clauses)
    return Case.renumbered(clauses)


def _loose(random: Random, variables: int, lengths: Sequence[int]) -> Case:
    """Make about as many clauses as variables. Many literals are then pure, or nearly so."""
    clauses = range(random.randint(variables, 2 * variables))
    return Case.renumbered(_clause(random, variables, random.choice(lengths)) for _ in clauses)


def _stats(case: Case, options: Options | None = None) -> Stats:
    return solve(Formula(case.clauses), options).stats


def _tiny(random: Random) -> Iterator[Case]:
    yield from (FIRST_SAT, FIRST_UNSAT)
    for clauses in ([(1,)], [(-1,)], [(1,), (-1,)], [(1, 2)], [(-1, -2)]):
        yield Case.renumbered(clauses)
    while True:
        yield _at_the_edge(random, random.randint(2, 4), (1, 2, 2, 2, 3, 3))
        yield _loose(random, random.randint(2, 5), (1, 2, 2, 2, 2, 3))


def _backtracking(random: Random) -> Iterator[Case]:
    while True:
        case = _at_the_edge(random, random.randint(3, 9), (2, 2, 3, 3, 3))
        if _stats(case, _DPLL).conflicts >= 2:
            yield case


def _deep_jumps(random: Random) -> Iterator[Case]:
    while True:
        case = _at_the_edge(random, random.randint(8, 16), random.choice([(3,), (2, 3, 3, 3, 4)]))
        if _stats(case).levels_skipped >= 1:
            yield case


def _long_and_short(random: Random) -> Iterator[Case]:
    for lengths in cycle([(2,), (1, 2, 2, 3, 3, 4, 5), (4,), (2, 2, 3, 5, 8, 12), (3, 4, 5)]):
        # Long clauses rule out little, so they need few variables to reach the edge.
        most_variables = 7 if min(lengths) > 2 else 14
        yield _at_the_edge(random, random.randint(5, most_variables), lengths)
        yield _loose(random, random.randint(4, 10), (1, 2, 2, 2, 2, 2, 3, 6))


def _more_variables_than_clauses(random: Random) -> Iterator[Case]:
    for number in count():
        variables = random.randint(4, 16)
        lengths = [random.randint(1, 8) for _ in range(random.randint(1, variables // 2))]
        clauses = [_clause(random, variables, length) for length in lengths]
        if number % 3 == 2:
            clauses += _at_the_edge(random, 3, (2,)).clauses
        case = Case.renumbered(clauses)
        if case.variables > len(case.clauses):
            yield case


def _larger(random: Random) -> Iterator[Case]:
    for number in count():
        seed = random.getrandbits(32)
        puzzle = (
            families.pigeonhole(4, 3 + number // 4 % 2),
            families.queens(4 + number // 4 % 3),
            families.colouring(10, 19, seed=seed),
            families.tseitin_parity(7, satisfiable=number // 4 % 2 == 0, seed=seed),
        )[number % 4]
        yield _at_the_edge(random, random.randint(18, 25), (3,))
        yield Case.renumbered(puzzle.clauses)
        yield _at_the_edge(random, random.randint(26, 40), (3,))
        yield _chain(random, random.randint(70, 300), satisfiable=number % 2 == 0)


def _chain(random: Random, variables: int, satisfiable: bool) -> Case:
    """Make a large formula that unit propagation solves. It finds tables of a fixed size."""
    lits = [random.choice((variable, -variable)) for variable in range(1, variables + 1)]
    clauses = [(lits[0],), *((-lits[n], lits[n + 1]) for n in range(variables - 1))]
    if not satisfiable:
        clauses.append((-lits[-2], -lits[-1]))
    random.shuffle(clauses)
    return Case.renumbered(clauses)


def _unusual(random: Random) -> Iterator[Case]:
    """Yield cases that each have one thing that is unusual."""
    while True:
        clauses, variables = _at_the_edge(random, random.randint(2, 4), (1, 2, 2, 3))
        place = random.randrange(len(clauses))
        before, (clause, *after) = clauses[:place], clauses[place:]
        lit = random.choice(clause)
        yield Case((*before, (), clause, *after), variables)
        yield Case((*before, (*clause, -lit), clause, *after), variables)
        yield Case(tuple((clause[0], *clause) for clause in clauses), variables)
        gap = random.randint(1, variables + 1)  # This number is left out.
        shifted = (tuple(_skipping(gap, lit) for lit in clause) for clause in clauses)
        yield Case(tuple(shifted), variables + 1)


def _skipping(gap: int, lit: int) -> int:
    if abs(lit) < gap:
        return lit
    return lit + 1 if lit > 0 else lit - 1


class Group(NamedTuple):
    name: str
    share: int  # The group gets this many of every 100 formulas.
    make: Callable[[Random], Iterator[Case]]


GROUPS = (
    Group("tiny formulas", 16, _tiny),
    Group("backtracking", 20, _backtracking),
    Group("deep jumps", 20, _deep_jumps),
    Group("long and short clauses", 20, _long_and_short),
    Group("more variables than clauses", 6, _more_variables_than_clauses),
    Group("larger formulas", 10, _larger),
    Group(UNUSUAL, 8, _unusual),
)


def series(total: int, seed: int) -> Iterator[tuple[str, Case]]:
    """Yield `total` formulas, each with the name of its group. The seed fixes them."""
    shares_so_far = made = 0
    for group in GROUPS:
        shares_so_far += group.share
        wanted = ceil(total * shares_so_far / 100) - made
        made += wanted
        for case in islice(group.make(Random(f"{seed} {group.name}")), wanted):
            yield group.name, case
