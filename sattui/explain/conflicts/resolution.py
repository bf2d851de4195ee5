"""A conflict's analysis in words: the resolution chain, and what comes of it."""

from collections.abc import Iterable
from typing import NamedTuple

from sattui.explain.conflicts.conflict import Analysis
from sattui.explain.markup import BLANK, Line, faint, heading, key, listing, mark, right, table
from sattui.explain.narration import skipping
from sattui.explain.notation import Notation
from sattui.explain.panes.theory import chain_text
from sattui.solver.conflicts.resolution_steps import Derivation
from sattui.solver.events import Backtrack
from sattui.solver.options import SCHEMES

FEW_STEPS = 4  # after more, the outcome may be out of view
STOPS_AT = {
    "1uip": "the first UIP: on all paths to the conflict, and nearest it",
    "2uip": "the first UIP; the next-highest level is then resolved down to one literal too",
    "last-uip": "the last UIP: the decision itself",
    "decision": "the last UIP; every lower level is then resolved down to its decision too",
}


class Account(NamedTuple):
    lines: list[Line]
    chain: range  # which lines are the chain: each is one more resolution done


def account(analysis: Analysis, notation: Notation) -> Account:
    writer = _Writer(analysis, notation)
    opening = writer.opening()
    if not (derivation := analysis.derivation):
        return Account([*opening, *writer.without_learning()], range(0))
    chain = writer.chain(derivation)
    lines = [*opening, *chain, *writer.outcome(derivation)]
    return Account(lines, range(len(opening), len(opening) + len(chain)))


class _Writer:
    def __init__(self, analysis: Analysis, notation: Notation) -> None:
        self.analysis, self.moment, self.notation = analysis, analysis.moment, notation
        self.lit, self.clause = notation.lit, notation.clause

    def levelled(self, lits: Iterable[int], pivot: int = 0) -> str:
        words = []
        for lit in lits:
            word = mark("pivot", self.lit(lit)) if abs(lit) == abs(pivot) else self.lit(lit)
            if self.notation.truth_marks and abs(lit) == abs(pivot):
                word = f"[{word}]"
            words.append(word + faint(f"@{self.moment.assigned[abs(lit)].level}"))
        return " ".join(words) or "the empty clause"

    def opening(self) -> list[Line]:
        analysis, number = self.analysis, self.analysis.clause
        text = mark("conflict", f"Clause {self.notation.number(number)} is false")
        text += f" at level {self.moment.level}."
        if self.moment.kind(number) == "theory":
            text += f" The theory gave it: {chain_text(self.notation, self.moment.clause(number))}."
        if others := [self.clause(n) for n in analysis.false_clauses if n != number]:
            text += f" So {'is' if len(others) == 1 else 'are'} {listing(others, 12)}"
            text += f" ({key('f')} analyses {'that' if len(others) == 1 else 'the next'})."
        if (derivation := analysis.derivation) and len(derivation.resolutions) > FEW_STEPS:
            result = f"a jump to level {derivation.backjump}" if derivation.learned else "the end"
            text += f" {len(derivation.resolutions):,} resolutions lead to {result}."
        if number != analysis.reported:
            text += f" {key('Enter')} goes on from this one, as a branch."
        return [Line(text)]

    def chain(self, derivation: Derivation) -> list[Line]:
        resolvents = [derivation.start, *(step.resolvent for step in derivation.resolutions)]
        first = f"{self.clause(self.analysis.clause)}: "
        cells = len(self.notation.number(self.analysis.clause)) + 2
        lines: list[Line] = []
        for resolvent, step in zip(resolvents, [*derivation.resolutions, None], strict=True):
            body = self.levelled(resolvent, step.pivot if step else 0)
            if step:
                reason = self.levelled(self.moment.clause(step.reason), step.pivot)
                body += f"  {mark('heading', '#')}  {self.clause(step.reason)}: {reason}"
            lines.append(Line(body, right(faint("= "), cells) if lines else first))
        return lines

    def outcome(self, derivation: Derivation) -> list[Line]:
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
        number, forced = self.clause(self.moment.clause_count), self.lit(asserted)
        rows.append(("Learned", f"{number}: {self.levelled(derivation.learned)}"))
        rows.append(
            ("Backjump", f"to level {derivation.backjump}: {why}. There it forces {forced}.")
        )
        return [*table((mark("heading", name), text) for name, text in rows), *self.schemes()]

    def why_removed(self, lit: int, derivation: Derivation) -> str:
        entry = self.moment.assigned[abs(lit)]
        if entry.level == 0 or entry.clause is None:
            return f"{self.lit(lit)}: it is false at level 0, and so for good."
        others = [other for other in self.moment.clause(entry.clause) if other != -lit]
        before = {*derivation.learned, *derivation.removed}
        far = [o for o in others if o not in before and self.moment.assigned[abs(o)].level]
        how, rest = "Those are", ""
        if far == others:
            how = "Their reasons lead back to"
        elif far:
            how = f"The reasons for {self.notation.lits(far)} lead back to"
            rest = " The others are such literals already."
        return (
            f"{self.lit(lit)}: clause {self.clause(entry.clause)} made it false because of"
            f" {self.levelled(others)}. {how} literals of the clause, or of level 0.{rest}"
        )

    def schemes(self) -> list[Line]:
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
        moment, answer = self.moment, self.analysis.answer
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
