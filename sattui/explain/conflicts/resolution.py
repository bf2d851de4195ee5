"""This module puts a conflict's analysis into words: the resolution chain and its result."""

from collections.abc import Iterable
from typing import NamedTuple

from sattui.explain.conflicts.conflict import Analysis
from sattui.explain.markup import BLANK, Line, faint, heading, key, listing, mark, right, table
from sattui.explain.notation import Notation, skipping
from sattui.solver.conflicts.resolution_steps import Derivation
from sattui.solver.events import Backtrack
from sattui.solver.option_table import SCHEMES

# A longer chain may push its result off the screen, so the first line tells the result too.
FEW_STEPS = 4
MOST_CLAUSES_LISTED = 12
STOPS_AT = {
    "1uip": "the first UIP: on all paths to the conflict, and nearest it",
    "2uip": "the first UIP; the next-highest level is then resolved down to one literal too",
    "last-uip": "the last UIP: the decision itself",
    "decision": "the last UIP; every lower level is then resolved down to its decision too",
}


class Account(NamedTuple):
    """An account is the text of the conflict screen."""

    lines: list[Line]
    chain: range  # These lines are the chain. Each shows the clause after one more resolution.


def account(analysis: Analysis, notation: Notation) -> Account:
    """Explain the false clause, and what the solver does about it."""
    writer = _Writer(analysis, notation)
    opening = writer.opening()
    derivation = analysis.derivation
    if derivation is None:
        return Account([*opening, *writer.without_learning()], range(0))
    chain = writer.chain(derivation)
    lines = [*opening, *chain, *writer.outcome(derivation)]
    return Account(lines, range(len(opening), len(opening) + len(chain)))


class _Writer:
    """The writer has a method for each part of an account."""

    def __init__(self, analysis: Analysis, notation: Notation) -> None:
        self.analysis = analysis
        self.moment = analysis.moment
        self.notation = notation
        self.lit = notation.lit
        self.clause = notation.clause

    def levelled(self, lits: Iterable[int], pivot: int = 0) -> str:
        """Write each literal with its level, as in -5@2, and highlight the pivot."""
        words = []
        for lit in lits:
            word = self.lit(lit)
            if abs(lit) == abs(pivot):
                word = mark("pivot", word)
                if self.notation.truth_marks:
                    word = f"[{word}]"
            words.append(word + faint(f"@{self.moment.assigned[abs(lit)].level}"))
        return " ".join(words) or "the empty clause"

    def opening(self) -> list[Line]:
        """Name the false clause, and any others that are false too."""
        analysis = self.analysis
        number = analysis.clause
        text = mark("conflict", f"Clause {self.notation.number(number)} is false")
        text += f" at level {self.moment.level}."
        if self.moment.kind(number) == "theory":
            contradiction = self.notation.theory_conflict(self.moment.clause(number))
            text += f" The theory gave it: {contradiction}."
        others = [self.clause(other) for other in analysis.false_clauses if other != number]
        if len(others) == 1:
            text += f" So is {others[0]} ({key('f')} analyses that)."
        elif others:
            text += f" So are {listing(others, MOST_CLAUSES_LISTED)}"
            text += f" ({key('f')} analyses the next)."
        derivation = analysis.derivation
        if derivation and len(derivation.resolutions) > FEW_STEPS:
            result = f"a jump to level {derivation.backjump}" if derivation.learned else "the end"
            text += f" {len(derivation.resolutions):,} resolutions lead to {result}."
        if number != analysis.reported:
            text += f" {key('Enter')} goes on from this one, as a branch."
        return [Line(text)]

    def chain(self, derivation: Derivation) -> list[Line]:
        """Write a line for each clause of the chain, with the reason that it is resolved with."""
        resolvents = [derivation.start, *(step.resolvent for step in derivation.resolutions)]
        first = f"{self.clause(self.analysis.clause)}: "
        cells = len(self.notation.number(self.analysis.clause)) + 2
        lines: list[Line] = []
        for resolvent, step in zip(resolvents, [*derivation.resolutions, None], strict=True):
            body = self.levelled(resolvent, step.pivot if step else 0)
            if step:
                reason = self.levelled(self.moment.clause(step.reason), step.pivot)
                body += f"  {mark('heading', '#')}  {self.clause(step.reason)}: {reason}"
            head = right(faint("= "), cells) if lines else first
            lines.append(Line(body, head))
        return lines

    def outcome(self, derivation: Derivation) -> list[Line]:
        """Name the UIP, the learned clause and the level of the backjump."""
        if not derivation.learned:
            what = "no other model" if self.moment.stats.blocked else "no model"
            return [Line(f"Nothing can satisfy the empty clause, so the formula has {what}.")]
        asserted, *others = derivation.learned
        why = (
            f"the highest level among its other literals, that of {self.lit(others[0])}"
            if others
            else "it has no other literal, so it needs no decision"
        )
        rows = [("UIP", f"{self.lit(-asserted)}, {STOPS_AT[self.moment.options.learn]}.")]
        rows += [("Removed", self.why_removed(lit, derivation)) for lit in derivation.removed]
        number = self.clause(self.moment.clause_count)
        forced = self.lit(asserted)
        rows.append(("Learned", f"{number}: {self.levelled(derivation.learned)}"))
        rows.append(
            ("Backjump", f"to level {derivation.backjump}: {why}. There it forces {forced}.")
        )
        return [*table((mark("heading", name), text) for name, text in rows), *self.schemes()]

    def why_removed(self, lit: int, derivation: Derivation) -> str:
        """Say why minimisation could remove `lit` from the learned clause."""
        entry = self.moment.assigned[abs(lit)]
        if entry.level == 0 or entry.clause is None:
            return f"{self.lit(lit)}: it is false at level 0, and so for good."
        others = [other for other in self.moment.clause(entry.clause) if other != -lit]
        unminimised = {*derivation.learned, *derivation.removed}
        indirect = [
            other
            for other in others
            if other not in unminimised and self.moment.assigned[abs(other)].level > 0
        ]
        how = "Those are"
        rest = ""
        if indirect == others:
            how = "Their reasons lead back to"
        elif indirect:
            how = f"The reasons for {self.notation.lits(indirect)} lead back to"
            rest = " The others are such literals already."
        return (
            f"{self.lit(lit)}: clause {self.clause(entry.clause)} made it false because of"
            f" {self.levelled(others)}. {how} literals of the clause, or of level 0.{rest}"
        )

    def schemes(self) -> list[Line]:
        """Compare what each learning scheme would learn from this conflict."""
        rows = [[faint(title) for title in ("scheme", "length", "LBD", "jump to", "clause")]]
        for scheme in SCHEMES:
            result = self.analysis.under(scheme)
            name = mark("heading", f"{scheme} *") if scheme == self.moment.options.learn else scheme
            numbers = map(str, (len(result.learned), result.lbd, result.backjump))
            rows.append([name, *numbers, self.notation.lits(result.learned)])
        title = "What each scheme would learn"
        note = faint("* is this run's. LBD counts the clause's levels.")
        return [BLANK, heading(title), *table(rows, to_the_right=[1, 2, 3]), Line(note)]

    def without_learning(self) -> list[Line]:
        """Say which decision is flipped, for an algorithm that learns no clause."""
        moment = self.moment
        answer = self.analysis.answer
        decisions = [entry.lit for entry in moment.trail if entry.kind == "decision"]
        rows = [("False", self.levelled(moment.clause(self.analysis.clause)))]
        rows.append(("Decisions", self.levelled(decisions) if decisions else "none"))
        if (
            moment.options.algorithm == "backjumping"
            and self.analysis.clause != self.analysis.reported
        ):
            rows.append(("Flip", "depends on this clause's neighbours: go on from it to see."))
        elif not isinstance(answer, Backtrack):
            why = "is to blame" if decisions else "is left to flip"
            rows.append(("Flip", f"nothing: no decision {why}, so the search is over."))
        else:
            which = "the latest decision"
            if answer.culprits:
                found = "found by going from the clause to its variables' earlier neighbours"
                rows.append(("To blame", f"{self.levelled(answer.culprits)}, {found}."))
                which = f"the latest of these{skipping(answer.skipped)}"
            flip = f"{self.lit(-answer.lit)}, {which}. {mark('flip', self.lit(answer.lit))}"
            rows.append(("Flip", f"{flip} joins level {answer.level}. Nothing is learned."))
        return table((mark("heading", name), text) for name, text in rows)
