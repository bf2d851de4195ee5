"""The names and the sentences of a refutation.

A clause of the run keeps its name, such as C4. The resolution steps are called R1, R2 and so on,
so that none of them looks like another clause of the run.
"""

import re
from collections.abc import Sequence
from functools import lru_cache

from sattui.explain.assumptions import the_assumptions
from sattui.explain.markup import faint, key, listing, mark
from sattui.explain.notation import ALGORITHM_NAMES, Notation
from sattui.explain.refutation.text_file import EMPTY_CLAUSE
from sattui.solver.options import Options
from sattui.solver.refutation.proof import ProofStep, Refutation
from sattui.support.strings import plural

MOST_IN_A_SENTENCE = 4
MOST_GIVEN_BY_NAME = 6
CACHED_LEMMAS = 64


class ProofWording:
    """This class writes the lines of one refutation. A line is known by its number."""

    def __init__(self, refutation: Refutation, notation: Notation, options: Options) -> None:
        self.refutation = refutation
        self.notation = notation
        self.options = options
        self.steps_of_lemma = lru_cache(maxsize=CACHED_LEMMAS)(self._steps_of_lemma)
        taken = [*notation.formula.names.values(), *notation.formula.labels.values()]
        self.prefix = "R"
        while any(map(re.compile(f"{self.prefix}[0-9]+").fullmatch, taken)):
            self.prefix += "R"

    def _steps_of_lemma(self, last_line: int) -> list[ProofStep]:
        return list(self.refutation.steps_of_lemma(last_line))

    def step(self, line: int) -> ProofStep:
        last_line = self.refutation.lemma_lines[self.refutation.lemma_index(line)]
        steps = self.steps_of_lemma(last_line)
        return steps[line - steps[0].line]

    def lits(self, line: int) -> Sequence[int]:
        if line in self.refutation.step_lines and not self.ends_a_lemma(line):
            return self.step(line).lits
        return self.refutation.lits(line)

    def ends_a_lemma(self, line: int) -> bool:
        refutation = self.refutation
        is_step = line in refutation.step_lines
        return is_step and refutation.lemma_lines[refutation.lemma_index(line)] == line

    def is_from_outside(self, line: int) -> bool:
        """Tell whether the proof starts from `line`, although the formula does not have it."""
        return line in self.refutation.axiom_lines or self.refutation.formula.is_assumption(line)

    def conflict_of(self, line: int) -> int | None:
        """Return the number of the conflict that `line` came from, if it came from one."""
        if line < len(self.refutation.formula.clauses):
            return None
        return self.refutation.lemma(line).conflict

    # Names and clauses

    def name(self, line: int) -> str:
        refutation = self.refutation
        if line in refutation.step_lines:
            return f"{self.prefix}{line - refutation.step_lines.start + 1}"
        if line in refutation.axiom_lines:
            number = refutation.lemma(line).clause
            assert number is not None
            return self.notation.clause(number)
        return mark("core", self.notation.number(line))

    def clause(self, line: int, pivot: int = 0) -> str:
        """Write the literals of `line`. The literal of the variable `pivot` stands out."""
        words = [
            mark("pivot", self.notation.lit(lit)) if abs(lit) == pivot else self.notation.lit(lit)
            for lit in self.lits(line)
        ]
        return self.notation.joined_by_or(words) or mark("conflict", f"{EMPTY_CLAUSE} (empty)")

    def how_resolved(self, step: ProofStep) -> str:
        variable = self.notation.lit(abs(step.pivot))
        return f"from {self.name(step.first)} and {self.name(step.second)}, on {variable}"

    def origin(self, line: int) -> str:
        """Say in a few words where the lemma or the axiom on `line` came from."""
        if self.refutation.formula.is_assumption(line):
            return "assumed"
        lemma = self.refutation.lemma(line)
        if line in self.refutation.axiom_lines:
            return f"axiom of the {self.notation.theory_name()}"
        if lemma.conflict is None:
            return "forced at level 0"
        if lemma.clause is None:
            return f"from conflict {lemma.conflict:,}"
        learned = self.notation.clause_phrase(lemma.clause)
        return f"learned as {learned} in conflict {lemma.conflict:,}"

    # Sentences

    def title(self) -> str:
        steps = plural(len(self.refutation.step_lines), "step")
        kind = "Proof" if self.options.learns else "Tree-like proof"
        return f"{kind} by {ALGORITHM_NAMES[self.options.algorithm]}: {steps}"

    def conclusion(self, without_assumptions: str) -> str:
        """Say what the empty clause shows. The given words hold if no assumption is used."""
        if failed := self.refutation.failed_assumptions:
            return f"no model makes {the_assumptions(self.notation, failed)} true"
        return mark("conflict", without_assumptions)

    def overview(self) -> str:
        """Say why the whole proof shows that there is no model."""
        refutation = self.refutation
        if not refutation.step_lines:
            return self.sentence(refutation.last_line)
        given = f"{len(refutation.core):,} clauses"
        if len(refutation.core) <= MOST_GIVEN_BY_NAME:
            given = listing([self.name(line) for line in refutation.core], MOST_GIVEN_BY_NAME)
        theory = f" in the {self.notation.theory_name()}" if refutation.axiom_lines else ""
        together = " together" if len(refutation.core) > 1 else ""
        whose = "" if refutation.failed_assumptions else " of the formula"
        return (
            f"Each {self.prefix} clause comes from two parents by resolution, and must be true if"
            f" they are. The last, {mark('conflict', EMPTY_CLAUSE)}, is empty and never true."
            f" So {given}{whose} cannot be true{together}{theory}:"
            f" {self.conclusion('no model exists')}."
        )

    def sentence(self, line: int) -> str:
        """Say why the clause on `line` holds."""
        name = self.name(line)
        if line in self.refutation.step_lines:
            return f"{self._why_step_holds(self.step(line))} {self._origin_of_step(line)}".rstrip()
        if line in self.refutation.axiom_lines:
            axiom = self.refutation.lemma(line)
            contradiction = self.notation.theory_conflict(axiom.lits, MOST_IN_A_SENTENCE + 1)
            return (
                f"{name} is an axiom of the {self.notation.theory_name()}, so it needs no proof."
                f" If it were false, then {contradiction}."
            )
        if self.refutation.formula.is_assumption(line):
            return f"{name} is not in the formula: you assumed it. The proof starts from it."
        if not self.lits(line):
            return f"{name} of the formula is empty. It has no literal, so it cannot be true."
        return f"{name} is a clause of the formula. The proof starts from it."

    def _why_step_holds(self, step: ProofStep) -> str:
        name, first, second = map(self.name, (step.line, step.first, step.second))
        one, other = (mark("pivot", self.notation.lit(lit)) for lit in (step.pivot, -step.pivot))
        if not step.lits:
            return (
                f"{name}: {first} needs {one} and {second} needs {other}. Both cannot be true, and"
                f" no other literal is left. So {self.conclusion('the formula has no model')}."
            )
        words = [self.notation.lit(lit) for lit in step.lits[:MOST_IN_A_SENTENCE]]
        if len(step.lits) > len(words):
            words.append(faint(f"{len(step.lits) - len(words):,} more"))
        return (
            f"{name}: {first} has {one} and {second} has {other}. One of these two is false, so"
            f" another literal of these clauses must be true: {self.notation.joined_by_or(words)}."
        )

    def _origin_of_step(self, line: int) -> str:
        lemma = self.refutation.lemma(line)
        if lemma.conflict is None:
            return ""
        conflict = f"conflict {lemma.conflict:,} ({key('a')} shows it)"
        if not (self.ends_a_lemma(line) and lemma.lits):
            return f"It is from {conflict}."
        if lemma.clause is None:
            return f"It is from {conflict}, and is used once: to flip a decision."
        return f"CDCL learned it as {self.notation.clause_phrase(lemma.clause)} in {conflict}."
