"""The explanation line says what just happened and why, in words for a beginner."""

from collections.abc import Sequence

from sattui.explain.markup import and_more, key, listing, mark
from sattui.explain.notation import Notation, skipping
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Block,
    Conflict,
    Decide,
    End,
    Forget,
    Learn,
    Model,
    Outcome,
    Propagate,
    Pure,
    Restart,
    Take,
    Theory,
    Visit,
)
from sattui.support.exhaustive import assert_never
from sattui.support.strings import plural
from sattui.timeline.moment import Moment

MOST_LISTED = 5
MOST_CAUSES = 3


def narrate(moment: Moment, notation: Notation) -> str:
    """Return the explanation of the latest step."""
    return _Narrator(moment, notation).sentence()


class _Narrator:
    """The narrator has a method for each kind of step that has several wordings."""

    def __init__(self, moment: Moment, notation: Notation) -> None:
        self.moment = moment
        self.options = moment.options
        self.notation = notation
        self.lit = notation.lit
        self.clause = notation.clause

    def sentence(self) -> str:
        step = self.moment.step
        if step is None:
            return self.introduction()
        match step:
            case Decide():
                return self.decision(step)
            case Propagate():
                return self.propagation(step)
            case Pure():
                return (
                    f"{self.lit(step.lit)} is pure: no unsatisfied clause has"
                    f" {self.lit(-step.lit)}, so making {self.lit(step.lit)} true can do no harm."
                )
            case Conflict():
                return self.conflict(step)
            case Learn():
                return (
                    f"Resolution on the conflict gives clause {self.clause(step.clause)}"
                    f" {self.bracketed(step.lits)}. It is learned, to keep the search from"
                    f" trying these values together again. Press {key('a')} to see how."
                )
            case Backjump():
                return self.backjump(step)
            case Backtrack():
                return self.backtrack(step)
            case Restart():
                return (
                    f"Restart after {plural(step.conflicts, 'conflict')}: go on from level 0."
                    " The learned clauses stay, so the work is not lost."
                )
            case Forget():
                return self.forgetting(step)
            case Theory():
                contradiction = self.notation.theory_conflict(step.lits, MOST_LISTED)
                return (
                    f"Theory conflict: {contradiction}."
                    f" Clause {self.clause(step.clause)} says that these cannot all hold."
                )
            case Model():
                number = self.moment.stats.blocked + 1
                return (
                    f"{mark('sat', 'SAT')}: the trail is model {number:,}."
                    f" Press {key('n')} for another."
                )
            case Block():
                return (
                    f"Blocking clause {self.clause(step.clause)} says: not that model again. It"
                    " does not follow from the formula: the search is now for the other models."
                )
            case End():
                return self.verdict(step)
            case Take():
                return self.taking(step)
            case Visit():
                return self.visit(step)
            case _:
                assert_never(step)

    def introduction(self) -> str:
        variables = plural(len(self.moment.formula.variables), "variable")
        return (
            f"The solver looks for values of {variables} that make a literal true in every clause."
            f" Press {key('Space')} for one event, or {key('d')} to run to the first decision."
        )

    def decision(self, event: Decide) -> str:
        opening = "Nothing is forced, so decide" if self.options.propagates else "Decide"
        lit = mark("decision", self.lit(event.lit))
        return f"{opening} {lit}, which opens level {event.level}: {self.why_chosen(event)}."

    def why_chosen(self, event: Decide) -> str:
        """Say why the variable was chosen, and why it got this sign."""
        if event.origin == "user":
            return "it is your choice"
        if event.origin == "list":
            return "it is the first unassigned literal of --decide"
        heuristic = self.moment.heuristic
        phase = self.options.phase
        if event.origin == "chance":
            reason = "this one was drawn at random (--random-frequency)"
        elif phase is None:
            reason = heuristic.reason(event.score, self.lit(event.lit))
        else:
            # The phase sets the sign, so the score may belong to the opposite literal.
            reason = heuristic.reason(event.score, f"a literal of {self.lit(abs(event.lit))}")
        if phase == "saved":
            return f"{reason}; it takes its saved phase"
        if phase is not None:
            return f"{reason}, and {phase} is tried first"
        if not heuristic.chooses_sign:
            return f"{reason}, and true is tried first"
        return reason

    def propagation(self, event: Propagate) -> str:
        moment = self.moment
        forced = mark("true", self.lit(event.lit))
        others = [lit for lit in moment.clause(event.clause) if lit != event.lit]
        before = moment.event_log[moment.position - 2] if moment.position > 1 else None
        if isinstance(before, Backjump):
            learned = f"{self.clause(event.clause)} {self.bracketed(moment.clause(event.clause))}"
            skipped = skipping(before.skipped)
            return (
                f"Learned clause {learned} and jumped back to level {before.level}{skipped}."
                f" There it forces {forced}. Press {key('a')} to see how it was learned."
            )
        if not others:
            return (
                f"Clause {self.clause(event.clause)} has only one literal, so it forces {forced}."
            )
        named = listing([mark("false", self.lit(lit)) for lit in others], MOST_LISTED)
        cause = f"literal, {named}, is" if len(others) == 1 else f"literals, {named}, are"
        return f"Clause {self.clause(event.clause)} forces {forced}: its other {cause} false."

    def conflict(self, event: Conflict) -> str:
        moment = self.moment
        lits = moment.clause(event.clause)
        start = mark("conflict", f"Clause {self.notation.number(event.clause)} is false")
        if not lits:
            cause = "it is empty, so no literal can satisfy it"
        elif moment.kind(event.clause) == "theory":
            cause = f"the trail says {self.notation.theory_conflict(lits, MOST_LISTED)}"
        elif moment.kind(event.clause) == "blocking":
            cause = "it rules out this very trail"
        else:
            causes = [self.cause(-lit) for lit in lits[:MOST_CAUSES]]
            if len(lits) > MOST_CAUSES:
                causes.pop()
                causes.append(f"{len(lits) - len(causes):,} more literals are false")
            cause = listing(causes)
        if event.level == 0:
            return f"{start}: {cause}. At level 0 there is no decision to undo."
        return f"{start}: {cause}. Press {key('a')} to analyse, {key('c')} to go on."

    def cause(self, lit: int) -> str:
        """Say in a few words why `lit` is true."""
        entry = self.moment.assigned[abs(lit)]
        if entry.clause is not None:
            return f"clause {self.clause(entry.clause)} forced {self.lit(lit)}"
        how = {"decision": "was decided", "flip": "came from a flip", "pure": "was pure"}
        return f"{self.lit(lit)} {how[entry.kind]}"

    def backjump(self, event: Backjump) -> str:
        number = self.moment.clause_count - 1
        lits = self.moment.clause(number)
        why = (
            f"the highest level among the other literals of clause {self.clause(number)}"
            if len(lits) > 1
            else f"since clause {self.clause(number)} has one literal and needs no decision"
        )
        return (
            f"Jump back to level {event.level}, {why}."
            f" The clause is unit there, and will force {self.lit(lits[0])}."
        )

    def backtrack(self, event: Backtrack) -> str:
        flipped = mark("flip", self.lit(event.lit))
        old = self.lit(-event.lit)
        if event.culprits:
            if len(event.culprits) == 1:
                blamed = f"decision {old}"
                which = "it"
            else:
                blamed = f"decisions {self.bracketed(event.culprits, '{}')}"
                which = "the latest"
            return (
                f"Only the {blamed} can be to blame, so flip {which} to {flipped} at"
                f" level {event.level}{skipping(event.skipped)}."
            )
        result = "has no model left" if self.moment.stats.blocked else "has failed"
        return (
            f"Backtrack: the latest decision, {old}, {result}, so undo it and try {flipped}."
            f" That is no longer a choice, so it joins level {event.level}."
        )

    def forgetting(self, event: Forget) -> str:
        why = (
            "satisfied at level 0, and so for good"
            if event.satisfied
            else "too many are learned, and for their length these did least in recent conflicts"
        )
        return f"Forget {self.clause_list(event.clauses)}: {why}."

    def verdict(self, event: End) -> str:
        totals = listing(
            [
                plural(event.decisions, "decision"),
                plural(event.propagations, "propagation"),
                plural(event.conflicts, "conflict"),
            ]
        )
        if event.model is not None:
            which = f"model {event.models:,}" if event.models > 1 else "a model"
            more = "" if self.options.pure else f" Press {key('n')} for another."
            return (
                f"{mark('sat', 'SAT')}: the trail is {which}, since it satisfies every clause."
                f" It took {totals}.{more}"
            )
        if event.models:
            count = f"{event.models:,} in all"
            if self.moment.formula.unused_count > 0:
                count += ", leaving out the variables that are in no clause"
            return f"No model is left: that makes {count}. It took {totals}."
        why = "is to blame for the last conflict" if self.moment.level else "is left to undo"
        return (
            f"{mark('conflict', 'UNSAT')}: no decision {why}, so the formula has no model."
            f" It took {totals}. Press {key('a')} to see why."
        )

    def taking(self, step: Take) -> str:
        watchers = self.moment.watchers[-step.lit]
        start = f"Take {self.lit(step.lit)} from the {self.options.pending}."
        false = mark("false", self.lit(-step.lit))
        if not watchers:
            return f"{start} It makes {false} false, but no clause watches that."
        return f"{start} It makes {false} false, which is watched by {self.clause_list(watchers)}."

    def visit(self, step: Visit) -> str:
        old = mark("false", self.lit(step.falsified))
        lit = self.lit(step.lit)
        outcome = {
            Outcome.SATISFIED: f"The other watch, {lit}, is true, so nothing moves.",
            Outcome.MOVED: f"The watch moves from {old} to {lit}, which is not false.",
            Outcome.UNIT: f"It has nowhere to move, so the clause is unit and will force {lit}.",
            Outcome.FALSE: f"It cannot move, and the other, {lit}, is false: so is the clause.",
        }[step.outcome]
        return f"Visit clause {self.clause(step.clause)}, whose watch {old} is false. {outcome}"

    def clause_list(self, numbers: Sequence[int]) -> str:
        """Write `clause 3`, or `clauses 3 and 4`."""
        noun = "clauses" if len(numbers) > 1 else "clause"
        return f"{noun} {listing([self.clause(number) for number in numbers], MOST_LISTED)}"

    def bracketed(self, lits: Sequence[int], brackets: str = "()") -> str:
        """Write the first few of `lits` in brackets."""
        opening, closing = brackets[0], brackets[1]
        shown = lits[: MOST_LISTED + 1]
        return f"{opening}{self.notation.lits(shown)}{and_more(len(lits), len(shown))}{closing}"
