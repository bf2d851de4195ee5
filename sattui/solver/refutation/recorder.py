"""A recorder watches a search, and turns each conflict into a lemma.

Every algorithm gets its lemma in the same way: the false clause is resolved with the reasons of its
literals, the newest literal first. The algorithms differ in where this stops.

- CDCL stops at the clause that it learns. Later conflicts can use that clause again and again.
- The others stop at the newest decision to blame. When they flip that decision, the lemma is the
  reason of the flipped literal. It is used once, so their proof is a tree.

The last conflict has no decision to blame, so its lemma is the empty clause.
"""

from collections.abc import Sequence

from sattui.solver.clause import Clause
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Block,
    Conflict,
    Decide,
    End,
    Event,
    Forget,
    Learn,
    Model,
    Propagate,
    Pure,
    Restart,
    Theory,
)
from sattui.solver.literals import negate, variable_of
from sattui.solver.refutation.lemmas import Lemma, LemmaStore
from sattui.solver.refutation.proof import Refutation
from sattui.solver.state import State
from sattui.support.exhaustive import assert_never


class Recorder:
    """The recorder reads the search's trail, so it must get each event as soon as it is yielded."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._trail = state.trail
        self._lemmas = LemmaStore(first_id=len(state.encoded.clauses))
        self._id_of_added: dict[int, int] = {}  # The keys are the numbers of added clauses.
        self._false_clause = 0  # This is the id of the false clause of the latest conflict.
        self._empty_clause: int | None = None
        # Under CDCL, each literal of level 0 can get a clause that has only this literal.
        self._unit_of: dict[int, int] = {}
        # Under the others, a level can have a lemma that rules out its decision.
        self._against_level: dict[int, int] = {}
        # That lemma becomes the reason of the flip. A decision that was not to blame has none.
        self._reason_of_flip: dict[int, int | None] = {}

    @property
    def is_complete(self) -> bool:
        """Whether the empty clause has been derived."""
        return self._empty_clause is not None

    def observe(self, event: Event) -> None:
        if self.is_complete:
            return  # DPLL may search on, since it does not know that the proof is complete.
        if self._state.stats.blocked:
            return  # The search has found a model, so there will be no refutation.
        match event:
            case Propagate() | Decide() | Pure() | Backjump() | Restart() | Forget():
                pass
            case Model() | Block() | End():
                pass
            case Conflict():
                self._on_conflict(event)
            case Learn():
                self._id_of_added[event.clause] = self._derive_learned(event)
            case Backtrack():
                self._on_flip(event)
            case Theory():
                self._id_of_added[event.clause] = self._add_axiom(event)
            case _:
                assert_never(event)

    def refutation(self) -> Refutation:
        """Return the proof of a search that has ended in UNSAT. It must be trimmed before use."""
        assert self._empty_clause is not None
        return Refutation(self._state.encoded, self._lemmas, self._empty_clause)

    def trimmed_refutation(self) -> Refutation:
        """Return the proof, ready for use. This is for a caller that needs no pauses."""
        refutation = self.refutation()
        for _ in refutation.trim():
            pass
        return refutation

    def _on_conflict(self, conflict: Conflict) -> None:
        self._false_clause = self._id_of(conflict.clause)
        if conflict.level == 0 or not self._state.options.learns:
            self._derive_until_decision()

    # Without learning, and at level 0

    def _derive_until_decision(self) -> None:
        """Resolve the false clause until its newest literal is a decision, or until it is empty."""
        trail = self._trail
        parents = [self._false_clause]
        resolvent = set(self._lits_of(self._false_clause))
        for lit in reversed(trail.lits):
            if negate(lit) not in resolvent:
                continue
            level = trail.level_of[variable_of(lit)]
            if level > 0 and trail.lits[trail.starts[level - 1]] == lit:
                if level not in self._against_level:
                    self._against_level[level] = self._add(list(resolvent), parents)
                return
            reason = self._reason_id(lit)
            if reason is None:
                # An earlier conflict has ruled out an older decision, which is still on the trail.
                return
            parents.append(reason)
            resolvent.update(self._lits_of(reason))
            resolvent -= {lit, negate(lit)}
        self._empty_clause = self._add([], parents)

    def _reason_id(self, lit: int) -> int | None:
        """Return the id of the clause that made `lit` true.

        A pure literal is never asked about: the clauses with its negation are all satisfied.
        """
        reason = self._trail.reason_of[variable_of(lit)]
        return self._id_of(reason.number) if reason else self._reason_of_flip[lit]

    def _on_flip(self, backtrack: Backtrack) -> None:
        flipped_level = backtrack.level + 1
        flipped = self._state.encoded.coded[backtrack.lit]
        self._reason_of_flip[flipped] = self._against_level.get(flipped_level)
        for undone in range(flipped_level, flipped_level + backtrack.skipped + 1):
            self._against_level.pop(undone, None)

    # With learning

    def _derive_learned(self, learn: Learn) -> int:
        """Resolve away each literal that the learned clause lacks. This covers minimisation too."""
        trail = self._trail
        learned = self._coded(learn.lits)
        pivots = trail.newest_first(self._literals_to_remove(learned))
        parents = [self._false_clause]
        for pivot in pivots:
            variable = trail.variable_table[pivot]
            if trail.level_of[variable] == 0:
                parents.append(self._unit_clause(negate(pivot)))
            else:
                parents.append(self._id_of(self._reason(variable).number))
        return self._add(learned, parents, learn.clause)

    def _literals_to_remove(self, learned: Sequence[int]) -> list[int]:
        """Return the false literals that lie between the false clause and the learned clause."""
        # This is a hot loop, and local names are quicker than attributes.
        level_of, variable_table = self._trail.level_of, self._trail.variable_table
        seen = {variable_table[lit] for lit in learned}
        found = [lit for lit in self._lits_of(self._false_clause) if lit not in learned]
        seen.update(variable_table[lit] for lit in found)
        # The list grows during the loop, so the loop reaches the causes of causes too.
        for lit in found:
            if level_of[variable_table[lit]] == 0:
                continue
            for cause in self._reason(variable_table[lit]).lits:
                if variable_table[cause] not in seen:
                    seen.add(variable_table[cause])
                    found.append(cause)
        return found

    def _unit_clause(self, wanted: int) -> int:
        """Return the id of a clause that has only `wanted`, a literal of level 0.

        Many learned clauses drop the same literal of level 0, so its clause is derived only once.
        """
        waiting = [wanted]
        while wanted not in self._unit_of:
            lit = waiting[-1]
            reason = self._reason(variable_of(lit))
            causes = [negate(other) for other in reason.lits if other != lit]
            missing = [cause for cause in causes if cause not in self._unit_of]
            if missing:
                waiting.append(missing[0])
                continue
            parents = [self._id_of(reason.number), *(self._unit_of[cause] for cause in causes)]
            self._unit_of[lit] = self._lemmas.add(Lemma([lit], parents)) if causes else parents[0]
            waiting.pop()
        return self._unit_of[wanted]

    def _reason(self, variable: int) -> Clause:
        reason = self._trail.reason_of[variable]
        assert reason is not None
        return reason

    # Ids and lemmas

    def _add(self, lits: Sequence[int], parents: list[int], clause: int | None = None) -> int:
        """Return the id of the latest conflict's lemma. One parent alone derives nothing new."""
        if len(parents) == 1:
            return parents[0]
        return self._lemmas.add(Lemma(lits, parents, self._state.stats.conflicts, clause))

    def _add_axiom(self, theory: Theory) -> int:
        coming_conflict = self._state.stats.conflicts + 1
        return self._lemmas.add(Lemma(self._coded(theory.lits), (), coming_conflict, theory.clause))

    def _id_of(self, number: int) -> int:
        return number if number < self._lemmas.first_id else self._id_of_added[number]

    def _lits_of(self, clause_id: int) -> Sequence[int]:
        if clause_id < self._lemmas.first_id:
            return self._state.encoded.clauses[clause_id].lits
        return self._lemmas[clause_id].lits

    def _coded(self, lits: Sequence[int]) -> list[int]:
        coded = self._state.encoded.coded
        return [coded[lit] for lit in lits]
