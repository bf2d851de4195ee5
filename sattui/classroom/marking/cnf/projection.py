"""Decides whether every model of a formula extends to a model of clauses with new variables.

Trying each model in turn would be too slow for 30 variables. So each new variable is replaced by
its best value, written as a formula over the others. For Tseitin's clauses that is its subformula.
Then one search shows whether any model is lost.

Where no best value can be read from the clauses, the variable is left free. Values for the free
variables are then collected from the models that seem lost, until all are covered.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Sequence

from sattui.classroom.marking.cnf.comparison import MOST_CONFLICTS, Assignment, Formulas
from sattui.classroom.rules.model_search import TooHard, find_model
from sattui.formula.cnf import is_tautology
from sattui.formula.logic.circuit import TRUE

Clause = tuple[int, ...]
# A rule makes its literal true just if all the literals of one of its clauses are false.
Rule = tuple[int, list[Clause]]
MOST_ROUNDS = 300


def lost_model(
    formulas: Formulas, formula: int, own: set[int], written: Sequence[Sequence[int]]
) -> Assignment | None:
    """Return a model of `formula`, over the atoms in `own`, that `written` cannot extend."""
    clauses = _flat_clauses(formulas, written)
    rules, free = _RuleFinder(clauses, own).find()
    uncovered = [formula]
    for _ in range(MOST_ROUNDS):
        model = formulas.model(*uncovered)
        if model is None:
            return None
        values = {atom if atom in model else -atom for atom in own}
        extension = find_model([*clauses, *((lit,) for lit in values)], MOST_CONFLICTS)
        if extension is None:
            return values
        true = set(extension)
        chosen = {variable: TRUE if variable in true else -TRUE for variable in free}
        uncovered.append(-_with_best_values(formulas, clauses, rules, chosen))
    raise TooHard


def _flat_clauses(formulas: Formulas, written: Sequence[Sequence[int]]) -> list[Clause]:
    """Return clauses in which a gate is only one more new variable."""
    clauses: list[Clause] = []
    for clause in written:
        gate = formulas.gates.get(clause[0]) if len(clause) == 1 else None
        if gate and gate.operator == "iff":  # This keeps t ↔ (p ∧ q) a definition of t.
            left, right = gate.operands
            clauses += [(-left, right), (left, -right)]
        else:
            clauses.append(tuple(clause))
    clauses += formulas.definitions(lit for clause in clauses for lit in clause)
    return [clause for clause in clauses if not is_tautology(clause)]


def _with_best_values(
    formulas: Formulas, clauses: list[Clause], rules: list[Rule], chosen: dict[int, int]
) -> int:
    """Return a node that is true for the models that extend, with the `chosen` free values."""
    nodes = dict(chosen)

    def node(lit: int) -> int:
        found = nodes.get(abs(lit), abs(lit))
        return found if lit > 0 else -found

    for lit, rests in rules:
        is_needed = -formulas.conjunction([list(map(node, rest)) for rest in rests])
        nodes[abs(lit)] = is_needed if lit > 0 else -is_needed
    return formulas.conjunction([list(map(node, clause)) for clause in clauses])


class _RuleFinder:
    """Finds the best value of one new variable after another, from the bottom of the formula up."""

    def __init__(self, clauses: list[Clause], own: set[int]) -> None:
        self._holding: defaultdict[int, list[Clause]] = defaultdict(list)
        for clause in clauses:
            for lit in clause:
                self._holding[lit].append(clause)
        self._open = set(map(abs, self._holding)) - own

    def find(self) -> tuple[list[Rule], list[int]]:
        """Return the rules in the order in which they apply, and the free variables."""
        rules, free = [], []
        waiting = deque(sorted(self._open))
        while self._open:
            if waiting:
                variable = waiting.popleft()
                rule = self._rule_for(variable) if variable in self._open else None
                if rule is None:
                    continue
                rules.append(rule)
            else:
                variable = min(sorted(self._open), key=lambda each: len(self._neighbours(each)))
                free.append(variable)
            self._open.remove(variable)
            waiting += sorted(self._neighbours(variable))
        return rules, free

    def _neighbours(self, variable: int) -> set[int]:
        clauses = self._holding[variable] + self._holding[-variable]
        return {abs(lit) for clause in clauses for lit in clause} & self._open

    def _rule_for(self, variable: int) -> Rule | None:
        rests = {lit: list(self._settled_rests(lit)) for lit in (variable, -variable)}
        for lit, settled in rests.items():
            # No other clause needs this literal, so it is best to make it true only if these do.
            if len(settled) == len(self._holding[lit]):
                return lit, settled
        # If the rests cannot all be true, one of these clauses always forces the variable.
        both = rests[variable] + rests[-variable]
        if both and find_model(both, MOST_CONFLICTS) is None:
            return variable, rests[variable]
        return None

    def _settled_rests(self, lit: int) -> Iterable[Clause]:
        """Yield each clause of `lit` without it, if that leaves no open variable."""
        for clause in self._holding[lit]:
            rest = tuple(other for other in clause if other != lit)
            if self._open.isdisjoint(map(abs, rest)):
                yield rest
