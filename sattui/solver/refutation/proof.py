"""A refutation is a resolution proof of the empty clause, from the formula's own clauses.

Each clause of the proof has a line number. The formula's clauses keep their numbers. The theory's
axioms come after them, and then the resolution steps. The last step gives the empty clause.
"""

from array import array
from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.literals import negate
from sattui.solver.refutation.lemmas import Lemma, LemmaStore


class ProofStep(NamedTuple):
    """One resolution. `pivot` is in the `first` parent, and its negation is in the `second`."""

    line: int
    lits: tuple[int, ...]
    first: int
    second: int
    pivot: int


class Refutation:
    """The lemmas that the empty clause needs. Literals here are the file's own numbers."""

    def __init__(self, encoded: EncodedFormula, lemmas: LemmaStore, empty_clause: int) -> None:
        self.formula = encoded.formula
        self._encoded = encoded
        self._store = lemmas
        self._empty_clause = empty_clause
        # `trim` fills the rest.
        self.core: list[int] = []  # The proof starts from these clauses of the formula.
        self.axiom_lines = range(0)
        self.step_lines = range(0)
        self.lemma_lines = array("q")  # The last step of each lemma has this line.
        self._axiom_ids = array("q")
        self._lemma_ids = array("q")

    def trim(self) -> Iterator[None]:
        """Keep only what the empty clause needs, and number it. This yields after each lemma."""
        store = self._store
        is_needed = bytearray(store.next_id)
        is_needed[self._empty_clause] = True
        step_counts = array("q")
        # A parent is older than its child, so one pass from new to old finds every ancestor.
        for lemma_id in reversed(range(store.first_id, store.next_id)):
            if is_needed[lemma_id]:
                parents = store[lemma_id].parents
                for parent in parents:
                    is_needed[parent] = True
                if parents:
                    self._lemma_ids.append(lemma_id)
                    step_counts.append(len(parents) - 1)
                else:
                    self._axiom_ids.append(lemma_id)
            yield
        self._lemma_ids.reverse()
        self._axiom_ids.reverse()

        self.core = [number for number in range(store.first_id) if is_needed[number]]
        self.axiom_lines = range(store.first_id, store.first_id + len(self._axiom_ids))
        next_line = self.axiom_lines.stop
        for count in reversed(step_counts):
            next_line += count
            self.lemma_lines.append(next_line - 1)
            yield
        self.step_lines = range(self.axiom_lines.stop, next_line)

    @property
    def last_line(self) -> int:
        """The line of the empty clause. It is no step if the formula has that clause itself."""
        return self._line_of(self._empty_clause)

    @property
    def failed_assumptions(self) -> tuple[int, ...]:
        """The assumptions that the proof starts from. They cannot all be true in a model."""
        used = self.core[bisect_left(self.core, self.formula.own_clause_count) :]
        return tuple(self.formula.clauses[number][0] for number in used)

    def lemma_index(self, line: int) -> int:
        """Return the index, in `lemma_lines`, of the lemma that the step on `line` is a part of."""
        return bisect_left(self.lemma_lines, line)

    def lemma(self, line: int) -> Lemma:
        """Return the axiom on `line`, or the lemma that its step is in. The parents are lines."""
        stored = self._store[self._id_at(line)]
        parents = [self._line_of(parent) for parent in stored.parents]
        return stored._replace(lits=self._encoded.decode(stored.lits), parents=parents)

    def lits(self, line: int) -> tuple[int, ...]:
        """Return the literals of a clause of the formula, of an axiom, or of a finished lemma."""
        if line < self._store.first_id:
            return self.formula.clauses[line]
        return self._encoded.decode(sorted(self._store[self._id_at(line)].lits))

    def steps(self) -> Iterator[ProofStep]:
        """Yield every step of the proof, in order."""
        for line in self.lemma_lines:
            yield from self.steps_of_lemma(line)

    def steps_of_lemma(self, last_line: int) -> Iterator[ProofStep]:
        """Work out the steps of the lemma that ends on `last_line`."""
        encoded = self._encoded
        start, *others = self._store[self._id_at(last_line)].parents
        resolvent = set(self._coded_lits(start))
        first = self._line_of(start)
        for line, parent in enumerate(others, last_line - len(others) + 1):
            lits = self._coded_lits(parent)
            pivot = next(lit for lit in map(negate, lits) if lit in resolvent)
            resolvent.update(lits)
            resolvent -= {pivot, negate(pivot)}
            in_file = encoded.decode(sorted(resolvent))
            yield ProofStep(line, in_file, first, self._line_of(parent), encoded.in_file[pivot])
            first = line

    def _coded_lits(self, clause_id: int) -> tuple[int, ...]:
        if clause_id < self._store.first_id:
            return self._encoded.clauses[clause_id].lits
        return tuple(self._store[clause_id].lits)

    def _id_at(self, line: int) -> int:
        if line in self.axiom_lines:
            return self._axiom_ids[line - self.axiom_lines.start]
        return self._lemma_ids[self.lemma_index(line)]

    def _line_of(self, clause_id: int) -> int:
        if clause_id < self._store.first_id:
            return clause_id
        index = bisect_left(self._lemma_ids, clause_id)
        if index < len(self._lemma_ids) and self._lemma_ids[index] == clause_id:
            return self.lemma_lines[index]
        return self.axiom_lines[bisect_left(self._axiom_ids, clause_id)]
