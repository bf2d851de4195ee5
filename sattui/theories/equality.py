"""The theory of equality: a union-find that follows the trail, and is undone with it."""

from collections.abc import Iterable

from sattui.formula.cnf import Formula
from sattui.solver.encoded_formula import EncodedFormula

Link = tuple[int, str, str]  # a true literal that says a = b, then a and b


class UnionFind:
    """Union by size and no path compression, so that a union is undone by cutting one link."""

    def __init__(self) -> None:
        self.parent: dict[str, str] = {}
        self.size: dict[str, int] = {}

    def find(self, term: str) -> str:
        while term in self.parent:
            term = self.parent[term]
        return term

    def union(self, a: str, b: str) -> str | None:
        """Join two classes. Return the root that went under the other, for `undo`."""
        small, large = sorted((self.find(a), self.find(b)), key=lambda root: self.size.get(root, 1))
        if small == large:
            return None
        self.parent[small] = large
        self.size[large] = self.size.get(large, 1) + self.size.get(small, 1)
        return small

    def undo(self, small: str) -> None:
        self.size[self.parent.pop(small)] -= self.size.get(small, 1)


class Equality:
    def __init__(self, encoded: EncodedFormula) -> None:
        atoms = encoded.formula.equalities
        self.atoms = {encoded.coded[v] >> 1: atoms[v] for v in atoms if v in encoded.coded}
        self.classes = UnionFind()
        self.followed = 0  # how much of the trail has been taken in
        self.equal: list[tuple[int, Link, str | None]] = []  # place on the trail, atom, its union
        self.unequal: list[tuple[int, Link]] = []

    def explain_conflict(self, trail: list[int]) -> list[int] | None:
        """If a != b while a chain of equalities joins the two: the clause that says it cannot."""
        for place in range(self.followed, len(trail)):
            self._follow(place, trail[place])
        self.followed = len(trail)
        for _, (lit, a, b) in self.unequal:
            if self.classes.find(a) == self.classes.find(b):
                links = chain(a, b, [link for _, link, _ in self.equal])
                return [lit ^ 1, *(link ^ 1 for link in links)]
        return None

    def _follow(self, place: int, lit: int) -> None:
        if terms := self.atoms.get(lit >> 1):
            if lit & 1:
                self.unequal.append((place, (lit, *terms)))
            else:
                self.equal.append((place, (lit, *terms), self.classes.union(*terms)))

    def undo_to(self, length: int) -> None:
        self.followed = min(self.followed, length)
        while self.unequal and self.unequal[-1][0] >= length:
            self.unequal.pop()
        while self.equal and self.equal[-1][0] >= length:
            if (root := self.equal.pop()[2]) is not None:
                self.classes.undo(root)


def chain(start: str, goal: str, links: Iterable[Link]) -> list[int]:
    """The literals of a shortest chain of `links` from `start` to `goal`, which they must join."""
    edges: dict[str, list[tuple[int, str]]] = {}
    for lit, a, b in links:
        edges.setdefault(a, []).append((lit, b))
        edges.setdefault(b, []).append((lit, a))
    towards_goal, reached = {goal: (0, goal)}, [goal]
    for term in reached:
        for lit, other in edges.get(term, ()):
            if other not in towards_goal:
                towards_goal[other] = (lit, term)
                reached.append(other)
    lits = []
    while start != goal:
        lit, start = towards_goal[start]
        lits.append(lit)
    return lits


def _joined(formula: Formula, lits: Iterable[int]) -> UnionFind:
    joined = UnionFind()
    for lit in lits:
        if lit in formula.equalities:
            joined.union(*formula.equalities[lit])
    return joined


def classes(formula: Formula, lits: Iterable[int]) -> list[list[str]]:
    """The formula's terms, grouped as the file's literals `lits` make them equal."""
    joined = _joined(formula, lits)
    groups: dict[str, list[str]] = {}
    terms = {term for atom in formula.equalities.values() for term in atom}
    for term in sorted(terms, key=lambda term: (len(term), term)):
        groups.setdefault(joined.find(term), []).append(term)
    return list(groups.values())


def is_consistent(formula: Formula, lits: tuple[int, ...]) -> bool:
    joined = _joined(formula, lits)
    unequal = (formula.equalities[-lit] for lit in lits if -lit in formula.equalities)
    return all(joined.find(a) != joined.find(b) for a, b in unequal)
