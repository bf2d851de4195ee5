"""The theory of equality: a != b cannot hold while a chain of links leads from a to b.

A link is a true atom such as a = c, or a congruence such as f(a) = f(c).
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import Any, ClassVar, NamedTuple

from sattui.theories.base import Fact, Section
from sattui.theories.congruence import CongruenceClosure, Link
from sattui.theories.explanation import differing_arguments, literals_behind, shortest_chain
from sattui.theories.terms import Application, applications_in

_TYPED_ATOM = re.compile(r"\(?([^\s!=≠]+)(!=|≠|==?)(\S+)")
_TERM = r"[\w.']+(?: ?\([\w.',(){}\[\] ]*\))?"
_BARE_ATOM = rf"{_TERM}\s*(?:!=|≠|==?)\s*{_TERM}"
MOST_CONGRUENCES_IN_A_SENTENCE = 2


class Disequality(NamedTuple):
    """A true literal that says `left != right`."""

    left: str
    right: str
    lit: int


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
        self._applications = applications_in(chain.from_iterable(atoms.values()))

    def solver(self) -> "EqualitySolver":
        return EqualitySolver(self.atoms, self._applications)

    def conflict_in(self, lits: Iterable[int]) -> list[int] | None:
        return self._solver_after(lits).explain_conflict()

    def negated_name(self, variable: int) -> str | None:
        if variable not in self.atoms:
            return None
        return "!=".join(self.atoms[variable])

    def read_literal(self, text: str) -> int:
        typed = _TYPED_ATOM.fullmatch(self.without_inner_spaces(text))
        if typed is None:
            return 0
        left, relation, right = typed.groups()
        if right.count(")") > right.count("("):  # This bracket closes the whole atom.
            right = right.removesuffix(")")
        variable = self._variable_of.get(frozenset((left, right)), 0)
        return variable if relation.startswith("=") else -variable

    def without_inner_spaces(self, text: str) -> str:
        text = re.sub(r" ?(!=|≠|==?) ?", r"\1", " ".join(text.split()))
        text = re.sub(r"(?<=\() | (?=\))", "", text)
        if not self._applications:
            return text
        # In `p (a=b)` the space parts two literals, but in `f (a)=b` it does not.
        return re.sub(r" ?, ?| (?=\([^=≠()]*[()])", lambda gap: gap[0].strip(), text)

    def conflict_in_words(self, clause: Sequence[int], most: int | None = None) -> str:
        solver = self._solver_after(-lit for lit in clause)
        broken = solver.broken_disequality()
        assert broken, "the theory does not imply the clause"
        start, goal, _ = broken
        links = solver.closure.links
        terms = [start]
        congruences = []
        for index in shortest_chain(start, goal, links):
            left, right, lit = links[index]
            terms.append(right if terms[-1] == left else left)
            if lit is None:
                congruences.append(Link(terms[-2], terms[-1], None))
        if start == goal:
            terms.append(goal)
        if most and len(terms) > most:
            terms[most - 2 : -1] = ["..."]
        equal = " = ".join(terms)
        if congruences:
            equal += " by congruence"
        if 0 < len(congruences) <= MOST_CONGRUENCES_IN_A_SENTENCE:
            causes = dict.fromkeys(_cause(solver.closure, link) for link in congruences)
            equal = f"{' and '.join(causes)}, so {equal}"
        return f"{equal}, yet {start} != {goal}"

    def describe_trail(self, lits: Sequence[int]) -> list[Section]:
        solver = self._solver_after(lits)
        sections = []
        if clause := solver.explain_conflict():
            sections.append(Section("Chain", [Fact(self.conflict_in_words(clause), "conflict")]))

        classes = self._classes(solver.closure)
        facts = [Fact(_as_set(terms)) for terms in classes if len(terms) > 1]
        if alone := [_as_set(terms) for terms in classes if len(terms) == 1]:
            facts.append(Fact(" ".join(alone), "faint"))
        sections.append(Section("Classes of equal terms", facts))

        if merges := [link for link in solver.closure.links if link.lit is None]:
            facts = [
                Fact(f"{link.left} = {link.right}, because {_cause(solver.closure, link)}.")
                for link in merges
            ]
            sections.append(Section("Merged by congruence", facts))

        if apart := ["!=".join(self.atoms[-lit]) for lit in lits if -lit in self.atoms]:
            sections.append(Section("Kept apart", [Fact(" ".join(apart))]))
        return sections

    def describe_model(self, model: Sequence[int]) -> str:
        closure = self._solver_after(model).closure
        return "classes: " + " ".join(map(_as_set, self._classes(closure)))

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

    def _classes(self, closure: CongruenceClosure) -> list[list[str]]:
        """Return all the terms of the formula, also the inner ones, grouped into their classes."""
        terms = set(chain.from_iterable(self.atoms.values()))
        for application in self._applications.values():
            terms.update(application.arguments)
        by_root: dict[str, list[str]] = {}
        for term in sorted(terms, key=lambda term: (len(term), term)):
            by_root.setdefault(closure.classes.find(term), []).append(term)
        return list(by_root.values())

    def _solver_after(self, lits: Iterable[int]) -> "EqualitySolver":
        solver = self.solver()
        for lit in lits:
            solver.assign(lit)
        return solver


class EqualitySolver:
    """The classes of equal terms, which grow and shrink with the trail."""

    def __init__(
        self, atoms: Mapping[int, tuple[str, str]], applications: Mapping[str, Application]
    ) -> None:
        self.atoms = atoms
        self.closure = CongruenceClosure(applications)
        self._disequalities: list[Disequality] = []
        # For each literal of the trail, this has the numbers of links and disequalities before it.
        self._sizes_before: list[tuple[int, int]] = []

    @property
    def trail_length(self) -> int:
        return len(self._sizes_before)

    def assign(self, lit: int) -> None:
        self._sizes_before.append((len(self.closure.links), len(self._disequalities)))
        if lit in self.atoms:
            self.closure.add_equality(*self.atoms[lit], lit)
        elif -lit in self.atoms:
            self._disequalities.append(Disequality(*self.atoms[-lit], lit))

    def undo_to(self, trail_length: int) -> None:
        if trail_length < self.trail_length:
            links, disequalities = self._sizes_before[trail_length]
            self.closure.undo_to(links)
            del self._disequalities[disequalities:]
            del self._sizes_before[trail_length:]

    def broken_disequality(self) -> Disequality | None:
        """Return the oldest a != b whose two sides are in one class."""
        for disequality in self._disequalities:
            if self.closure.are_equal(disequality.left, disequality.right):
                return disequality
        return None

    def explain_conflict(self) -> list[int] | None:
        """The clause says: a = b holds, or one of the equalities that lead to it does not."""
        broken = self.broken_disequality()
        if broken is None:
            return None
        equalities = literals_behind(self.closure, broken.left, broken.right)
        return [-broken.lit, *(-lit for lit in equalities)]


def _cause(closure: CongruenceClosure, congruence: Link) -> str:
    """Return `a = b` for the congruence f(a) = f(b)."""
    return " and ".join(map(" = ".join, differing_arguments(closure, congruence)))


def _as_set(terms: Iterable[str]) -> str:
    return "{" + ", ".join(terms) + "}"
