"""Checks a refutation line by line, and tells the kinds of mistake apart."""

import re
from contextlib import suppress

from sattui.classroom.marking.resolution.proof_reader import Parent, ProofLine
from sattui.classroom.marking.resolution.resolvents import (
    Clause,
    Known,
    KnownClauses,
    clashes,
    resolvent,
    without_clashes,
)
from sattui.classroom.rules.mistake import Mistake
from sattui.explain.markup import listing
from sattui.explain.notation import Notation
from sattui.formula.cnf import is_tautology
from sattui.formula.conversion.distribute import distributed
from sattui.formula.text.normalize import spelling_key
from sattui.support.errors import UsageError
from sattui.support.strings import printable

_NUMBERED = re.compile(r"(?P<stem>\D{0,6})(?P<number>[0-9]{1,18})")
_MOST_DISTRIBUTED = 10_000


class ProofChecker:
    """`check` raises Mistake at a wrong line. A right line can be a parent from then on."""

    def __init__(self, notation: Notation) -> None:
        self._notation = notation
        self._formula = formula = notation.formula
        self._own = [
            Known(frozenset(lits), notation.clause_phrase(index))
            for index, lits in enumerate(formula.clauses)
        ]
        self.known = KnownClauses(self._own)
        self._premises = {known.lits for known in self._own}
        if formula.helpers:
            # The student may have made clauses of a logic formula without any helper variable.
            with suppress(UsageError):
                self._premises.update(
                    map(frozenset, distributed(formula, _MOST_DISTRIBUTED).clauses)
                )
        self._labelled: dict[str, Known] = {}
        self._numbered: dict[int, Known] = {}  # A proof may label a line C5, and then call it 5.
        self.has_derived = False
        self.is_refuted = False

    def is_premise(self, line: ProofLine) -> bool:
        return frozenset(line.lits) in self._premises

    def check(self, line: ProofLine, may_be_premise: bool) -> None:
        """`may_be_premise` says that the line stands among the premises of the proof."""
        lits = frozenset(line.lits)
        if line.role == "axiom":
            self._check_axiom(lits)
        elif line.role == "premise":
            if not self.is_premise(line) and not is_tautology(lits):
                raise self._invented(lits)
        elif self.is_premise(line) and len(line.parents) < 2:
            pass
        else:
            self._check_derived(line, lits, may_be_premise and not (line.role or line.parents))
            self.has_derived = True
        self._remember(line, lits)

    def _remember(self, line: ProofLine, lits: Clause) -> None:
        label = printable(line.label)
        name = f"clause {label}" if label.isdigit() else label
        known = Known(lits, name)
        self.known.add(known)
        self.is_refuted |= not lits
        if line.label:
            self._labelled[_key(line.label)] = known
            if numbered := _NUMBERED.fullmatch(line.label):
                self._numbered[int(numbered["number"])] = known

    def _check_axiom(self, lits: Clause) -> None:
        theory = self._formula.theory
        if theory is None:
            raise Mistake("invented premise", "This formula has no theory, so it has no axioms.")
        if not theory.conflict_in(-lit for lit in lits):
            why = f"The theory of {theory.name} does not imply this clause."
            raise Mistake("invented premise", why)

    def _invented(self, lits: Clause) -> Mistake:
        why = f"{self.text(lits)} is not a clause of the formula."
        variables = set(map(abs, lits))
        nearest = min(
            self._own,
            key=lambda own: (len(variables ^ set(map(abs, own.lits))), len(lits ^ own.lits)),
            default=None,
        )
        right = f"a clause of the formula, such as {self.text(nearest.lits)}" if nearest else ""
        return Mistake("invented premise", why, right)

    def _check_derived(self, line: ProofLine, lits: Clause, may_be_premise: bool) -> None:
        parents = [self._parent(parent) for parent in line.parents]
        if len(parents) > 1:
            self._check_with_parents(lits, parents, line.pivot)
        elif not (lits in self.known or self.known.pair_giving(lits, *parents)):
            raise self._not_derived(lits, parents, may_be_premise)

    def _parent(self, parent: Parent) -> Known:
        if parent.lits is not None:
            lits = frozenset(parent.lits)
            if lits not in self.known and lits not in self._premises:
                why = f"{self.text(lits)} is not a clause of the formula, nor of an earlier line."
                raise Mistake("wrong parent", why)
            return Known(lits, "")
        if known := self._labelled.get(_key(parent.name)):
            return known
        index = None if parent.name.isdigit() else self._formula.labelled_clause(parent.name)
        if index is None and (numbered := _NUMBERED.fullmatch(parent.name)):
            number = int(numbered["number"])
            known = self._numbered.get(number)
            # A proof may count its own lines from 1, and call the formula's clauses C1, C2, ...
            if known and (not numbered["stem"] or known.lits in self._premises):
                return known
            index = number - self._notation.first_clause_number
            if known and not 0 <= index < len(self._own):
                return known
        if index is None or not 0 <= index < len(self._own):
            raise Mistake(
                "wrong parent", f"There is no clause {printable(parent.name)} before this line."
            )
        return self._own[index]

    def _check_with_parents(self, lits: Clause, parents: list[Known], pivot: int) -> None:
        """More than two parents are resolved one after another."""
        first, *middle, last = parents
        for parent in middle:
            pivots = clashes(first.lits, parent.lits)
            if len(pivots) != 1:
                raise self._cannot_resolve(lits, first, parent)
            first = Known(resolvent(first.lits, parent.lits, pivots[0]), "")
        pivots = clashes(first.lits, last.lits)
        used = [each for each in pivots if resolvent(first.lits, last.lits, each) == lits]
        if not used:
            raise self._wrong_resolvent(lits, first, last)
        if pivot and not middle and abs(pivot) not in map(abs, used):
            why = (
                f"The clause is right, but it is not resolved on {self._notation.lit(abs(pivot))}."
            )
            raise Mistake("wrong pivot", why, f"on {self._notation.lit(abs(used[0]))}")

    def _cannot_resolve(self, lits: Clause, first: Known, second: Known) -> Mistake:
        if clashes(first.lits, second.lits):
            return self._two_pivots(first, second)
        why = (
            f"You cannot resolve {self.both(first, second)}: no variable is positive in one of "
            "them and negative in the other."
        )
        return Mistake("wrong parent", why, self._other_parents(lits))

    def _other_parents(self, lits: Clause) -> str:
        pair = None if is_tautology(lits) else self.known.pair_giving(lits)
        return f"{self.text(lits)} from {self.both(*pair)}" if pair else ""

    def _wrong_resolvent(self, lits: Clause, first: Known, second: Known) -> Mistake:
        pivots = clashes(first.lits, second.lits)
        if not pivots:
            return self._cannot_resolve(lits, first, second)
        if sum(pivot not in lits and -pivot not in lits for pivot in pivots) > 1:
            return self._two_pivots(first, second)
        resolvents = [resolvent(first.lits, second.lits, pivot) for pivot in pivots]
        right = min(resolvents, key=lambda each: len(each ^ lits))
        gives = f"Resolving {self.both(first, second)} gives {self.text(right)}"
        if is_tautology(right):
            why = f"{gives}, which is always true. Such a clause does not help a refutation."
            other_parents = self._other_parents(lits)
            kind = "lost literal" if lits < right else "wrong resolvent"
            return Mistake("wrong parent" if other_parents else kind, why, other_parents)
        if lits < right:
            return self._lost_literal(lits, right, gives)
        if other_parents := self._other_parents(lits):
            return Mistake(
                "wrong parent", f"{gives}. This clause has other parents.", other_parents
            )
        extra = self._listed(lits - right)
        return Mistake(
            "wrong resolvent", f"{gives}, which does not have {extra}.", self.text(right)
        )

    def _lost_literal(self, lits: Clause, right: Clause, gives: str) -> Mistake:
        why = f"{gives}. This line loses {self._listed(right - lits)}: only the pivot goes away."
        return Mistake("lost literal", why, "" if is_tautology(right) else self.text(right))

    def _two_pivots(self, first: Known, second: Known) -> Mistake:
        pivots = clashes(first.lits, second.lits)
        variables = self._listed(frozenset(map(abs, pivots)))
        one = self.text(resolvent(first.lits, second.lits, pivots[0]))
        why = (
            f"This resolves {self.both(first, second)} on {variables} at once. A step has only "
            f"one pivot, and here that gives {one}, which is always true."
        )
        return Mistake("two pivots", why)

    def _not_derived(self, lits: Clause, parents: list[Known], may_be_premise: bool) -> Mistake:
        """Say what went wrong in a line that does not name both its parents."""
        if may_be_premise:
            return self._invented(lits)
        if parents and (other_parents := self._other_parents(lits)):
            why = f"No step that uses {self._named(parents[0])} gives this clause."
            return Mistake("wrong parent", why, other_parents)
        near = self.known.nearest_pair(lits, *parents)
        if near is None:
            why = "This is not a clause of the formula, and no two clauses so far resolve to it."
            return Mistake("not a resolvent" if self.has_derived else "invented premise", why)
        if len(clashes(near[0].lits, near[1].lits)) > 1:
            return self._two_pivots(*near)
        right = without_clashes(near[0].lits, near[1].lits)
        gives = f"No step gives this clause. Resolving {self.both(*near)} gives {self.text(right)}"
        return self._lost_literal(lits, right, gives)

    def text(self, lits: Clause) -> str:
        return (
            f"({self._notation.disjunction(sorted(lits, key=abs))})" if lits else "the empty clause"
        )

    def both(self, first: Known, second: Known) -> str:
        return f"{self._named(first)} and {self._named(second)}"

    def _named(self, known: Known) -> str:
        return f"{known.name} {self.text(known.lits)}".strip()

    def _listed(self, lits: Clause) -> str:
        return listing([self._notation.lit(lit) for lit in sorted(lits, key=abs)])


def _key(label: str) -> str:
    return spelling_key(label).lower()
