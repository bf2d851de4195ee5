"""The theory of equality: a != b cannot hold while a chain of equalities leads from a to b."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

from sattui.theories.base import Fact, Section
from sattui.theories.union_find import UnionFind

_TYPED_ATOM = re.compile(r"\(?\s*([^\s!=≠]+)\s*(!=|≠|==?)\s*([^\s)]+)\s*\)?")
_BARE_ATOM = r"[\w.']+\s*(?:!=|≠|==?)\s*[\w.']+"


class Statement(NamedTuple):
    """A true literal. It says `left = right` if it is positive, and `left != right` if not."""

    lit: int
    left: str
    right: str


class Equality:
    """The atoms `a = b` of one formula. `TheoryDefinition` says what each method is for."""

    name: ClassVar[str] = "equality"
    atoms_name: ClassVar[str] = "equalities"
    sample_atom: ClassVar[str] = "a = b"
    clause_shape: ClassVar[str] = "an a=b, and a chain from a to b"
    atom_pattern: ClassVar[re.Pattern[str]] = re.compile(rf"\(\s*{_BARE_ATOM}\s*\)|{_BARE_ATOM}")
    saved_as: ClassVar[str] = "equalities"

    def __init__(self, atoms: Mapping[int, tuple[str, str]]) -> None:
        """`atoms` gives, for each variable, the two terms that are equal when it is true."""
        self.atoms = atoms
        self._variable_of = {frozenset(terms): variable for variable, terms in atoms.items()}

    def solver(self) -> "EqualitySolver":
        return EqualitySolver(self.atoms)

    def conflict_in(self, lits: Iterable[int]) -> list[int] | None:
        return self._solver_after(lits).explain_conflict()

    def negated_name(self, variable: int) -> str | None:
        if variable not in self.atoms:
            return None
        return "!=".join(self.atoms[variable])

    def read_literal(self, text: str) -> int:
        typed = _TYPED_ATOM.fullmatch(text)
        if typed is None:
            return 0
        left, relation, right = typed.groups()
        variable = self._variable_of.get(frozenset((left, right)), 0)
        return variable if relation.startswith("=") else -variable

    def without_inner_spaces(self, text: str) -> str:
        return re.sub(r" ?(!=|≠|==?) ?", r"\1", " ".join(text.split()))

    def conflict_in_words(self, clause: Sequence[int], most: int | None = None) -> str:
        start, goal = self.atoms[clause[0]]
        equalities = [Statement(-lit, *self.atoms[-lit]) for lit in clause[1:]]
        terms = [start]
        for link in shortest_chain(start, goal, equalities):
            terms.append(link.right if terms[-1] == link.left else link.left)
        if start == goal:
            terms.append(goal)
        if most and len(terms) > most:
            terms[most - 2 : -1] = ["..."]
        return f"{' = '.join(terms)}, yet {start} != {goal}"

    def describe_trail(self, lits: Sequence[int]) -> list[Section]:
        sections = []
        if clause := self.conflict_in(lits):
            sections.append(Section("Chain", [Fact(self.conflict_in_words(clause), "conflict")]))

        classes = self.classes(lits)
        facts = [Fact(_as_set(terms)) for terms in classes if len(terms) > 1]
        if alone := [_as_set(terms) for terms in classes if len(terms) == 1]:
            facts.append(Fact(" ".join(alone), "faint"))
        sections.append(Section("Classes of equal terms", facts))

        if apart := ["!=".join(self.atoms[-lit]) for lit in lits if -lit in self.atoms]:
            sections.append(Section("Kept apart", [Fact(" ".join(apart))]))
        return sections

    def describe_model(self, model: Sequence[int]) -> str:
        return "classes: " + " ".join(map(_as_set, self.classes(model)))

    def save(self) -> list[Any]:
        return [(variable, *terms) for variable, terms in self.atoms.items()]

    @classmethod
    def load(cls, rows: list[Any]) -> "Equality":
        atoms = {}
        for variable, left, right in rows:
            if type(variable) is not int or variable < 0:
                raise ValueError(f"{variable!r} is no count")
            atoms[variable] = (str(left), str(right))
        return cls(atoms)

    def classes(self, lits: Iterable[int]) -> list[list[str]]:
        """Return all the terms of the formula, grouped as `lits` make them equal."""
        classes = self._solver_after(lits).classes
        terms = {term for atom in self.atoms.values() for term in atom}
        by_root: dict[str, list[str]] = {}
        for term in sorted(terms, key=lambda term: (len(term), term)):
            by_root.setdefault(classes.find(term), []).append(term)
        return list(by_root.values())

    def _solver_after(self, lits: Iterable[int]) -> "EqualitySolver":
        solver = self.solver()
        for lit in lits:
            solver.assign(lit)
        return solver


class EqualitySolver:
    """The classes of equal terms, which grow and shrink with the trail."""

    def __init__(self, atoms: Mapping[int, tuple[str, str]]) -> None:
        self.atoms = atoms
        self.classes = UnionFind()
        self.trail_length = 0
        # Both dictionaries are keyed by the place of the literal on the trail.
        self._equal: dict[int, Statement] = {}
        self._unequal: dict[int, Statement] = {}
        # Each union is kept with its place on the trail, so that it can be undone.
        self._unions: list[tuple[int, str]] = []

    def assign(self, lit: int) -> None:
        place = self.trail_length
        self.trail_length += 1
        if lit in self.atoms:
            self._equal[place] = Statement(lit, *self.atoms[lit])
            root = self.classes.union(*self.atoms[lit])
            if root is not None:
                self._unions.append((place, root))
        elif -lit in self.atoms:
            self._unequal[place] = Statement(lit, *self.atoms[-lit])

    def undo_to(self, trail_length: int) -> None:
        while self.trail_length > trail_length:
            self.trail_length -= 1
            self._equal.pop(self.trail_length, None)
            self._unequal.pop(self.trail_length, None)
        while self._unions and self._unions[-1][0] >= trail_length:
            _, root = self._unions.pop()
            self.classes.undo(root)

    def explain_conflict(self) -> list[int] | None:
        """The clause says: a = b holds, or one link of the chain from a to b does not."""
        for lit, left, right in self._unequal.values():
            if self.classes.find(left) == self.classes.find(right):
                chain = shortest_chain(left, right, self._equal.values())
                return [-lit, *(-link.lit for link in chain)]
        return None


def shortest_chain(start: str, goal: str, equalities: Iterable[Statement]) -> list[Statement]:
    """Return the fewest `equalities` that lead from `start` to `goal`. A chain must exist."""
    edges: dict[str, list[tuple[Statement, str]]] = {}
    for link in equalities:
        edges.setdefault(link.left, []).append((link, link.right))
        edges.setdefault(link.right, []).append((link, link.left))

    # A breadth-first search from the goal tells each term its next step towards the goal.
    next_step: dict[str, tuple[Statement, str]] = {}
    queue = [goal]
    for term in queue:
        for link, neighbour in edges.get(term, ()):
            if neighbour != goal and neighbour not in next_step:
                next_step[neighbour] = (link, term)
                queue.append(neighbour)

    chain = []
    term = start
    while term != goal:
        link, term = next_step[term]
        chain.append(link)
    return chain


def _as_set(terms: Iterable[str]) -> str:
    return "{" + ", ".join(terms) + "}"
