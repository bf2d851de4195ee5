"""The explanation line says what just happened and why, in words for a beginner.

It should fit two rows of a window that is 80 columns wide, as a third row takes room from the
picture. So a step may have several wordings, and the fullest one that fits is used.
"""

from collections.abc import Sequence

from sattui.explain.assumptions import the_assumptions
from sattui.explain.conflict_narration import (
    backjump_sentence,
    backtrack_sentence,
    conflict_sentence,
    jumped_sentence,
    learning_sentence,
)
from sattui.explain.markup import key, listing, mark
from sattui.explain.notation import Notation
from sattui.explain.satisfied import all_satisfied
from sattui.explain.sentences import MOST_LISTED, first_that_fits, now, now_clause
from sattui.explain.verdict_narration import verdict_sentence
from sattui.explain.watch_narration import watch_sentence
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

GOES_ON = (
    "Every clause is satisfied. That is slow to test, so solvers go on until all variables have"
    " values."
)
STOPS = "Every clause is satisfied, and with --stop satisfied that is enough for a model."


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

    def sentence(self) -> str:
        moment, notation = self.moment, self.notation
        step = moment.step
        if isinstance(step, (Decide, Propagate, Pure, Backtrack)) and self.is_satisfied_early():
            so = STOPS if self.options.stops_when_satisfied else GOES_ON
            return first_that_fits(*(f"{words} {so}" for words in self.in_brief(step)))
        match step:
            case None:
                return self.introduction()
            case Decide():
                return self.decision(step)
            case Propagate():
                return self.propagation(step)
            case Pure():
                return (
                    f"{now(self.lit(step.lit))} is pure: no unsatisfied clause has"
                    f" {self.lit(-step.lit)}, so making {self.lit(step.lit)} true can do no harm."
                )
            case Conflict():
                return conflict_sentence(moment, notation, step)
            case Learn():
                return learning_sentence(notation, step)
            case Backjump():
                return backjump_sentence(moment, notation, step)
            case Backtrack():
                return backtrack_sentence(moment, notation, step)
            case Restart():
                return (
                    f"Restart after {plural(step.conflicts, 'conflict')}: undo every decision, and"
                    " go on from level 0. The learned clauses stay, so the work is not lost."
                )
            case Forget():
                return self.forgetting(step)
            case Theory():
                contradiction = notation.theory_conflict(step.lits, MOST_LISTED)
                clause = self.subject(step.clause)
                return f"Theory conflict: {contradiction}. {clause} is added to forbid that."
            case Model():
                return (
                    f"{mark('sat', 'SAT')}: the trail is model {moment.stats.blocked + 1:,}, since"
                    f" it makes every clause true. Press {key('n')} for another."
                )
            case Block():
                return (
                    f"Blocking clause {now(notation.clause(step.clause))} says: not that model"
                    " again. It does not follow from the formula: the search is now for the"
                    " other models."
                )
            case End():
                return verdict_sentence(moment, step)
            case Take() | Visit():
                return watch_sentence(moment, notation, step)
            case _:
                assert_never(step)

    def is_satisfied_early(self) -> bool:
        """Tell whether every clause is satisfied, although some variable has no value."""
        moment = self.moment
        return len(moment.trail) < len(moment.formula.variables) and all_satisfied(moment)

    def in_brief(self, step: Decide | Propagate | Pure | Backtrack) -> list[str]:
        """Return ways to tell a step in so few words that a second sentence has room after it."""
        lit = now(self.lit(step.lit))
        match step:
            case Decide():
                with_reason = f"Decide {lit}: {self.why_this_variable(step)}."
                return [with_reason, f"Decide {lit}, which opens level {step.level}."]
            case Propagate():
                if jump := self.jump_just_made():
                    clause = now_clause(self.notation, step.clause)
                    return [f"Back at level {jump.level}, learned {clause} forces {lit}."]
                if self.moment.formula.is_assumption(step.clause):
                    return [f"Assume {lit}, as you asked."]
                return [f"{self.subject(step.clause)} forces {lit}."]
            case Pure():
                return [f"{lit} is pure, so it is made true."]
            case Backtrack():
                return [f"Back at level {step.level}, flip {self.lit(-step.lit)} to {lit}."]
            case _:
                assert_never(step)

    def introduction(self) -> str:
        variables = plural(len(self.moment.formula.variables), "variable")
        if assumed := self.moment.formula.assumptions:
            return (
                f"The solver looks for a model with {the_assumptions(self.notation, assumed)}."
                f" An assumption counts as a clause with one literal. Press {key('Space')} to step."
            )
        if helpers := self.moment.formula.helpers:
            return (
                f"The formula has become clauses. Helper variables such as {self.lit(min(helpers))}"
                f" stand for its parts: {key('K')} shows how. Press {key('Space')} to step."
            )
        return (
            f"The solver looks for values of {variables} that make a literal true in every clause."
            f" Press {key('Space')} for one event, or {key('d')} to run to the first decision."
        )

    def decision(self, event: Decide) -> str:
        lit = now(self.lit(event.lit))
        rest = f"{lit}, which opens level {event.level}: {self.why_chosen(event)}."
        if not self.options.propagates:
            return first_that_fits(f"Decide {rest} A decision is a guess.", f"Decide {rest}")
        unforced = f"Nothing is forced, so decide {rest}"
        return first_that_fits(f"{unforced} A decision is a guess.", unforced, f"Decide {rest}")

    def why_this_variable(self, event: Decide) -> str:
        if event.origin == "user":
            return "it is your choice"
        if event.origin == "list":
            return "it is the first unassigned literal of --decide"
        if event.origin == "chance":
            return "this one was drawn at random (--random-frequency)"
        if self.options.phase is None:
            return self.moment.heuristic.reason(event.score, self.lit(event.lit))
        # The phase sets the sign, so the score may belong to the opposite literal.
        return self.moment.heuristic.reason(event.score, f"a literal of {self.lit(abs(event.lit))}")

    def why_chosen(self, event: Decide) -> str:
        """Say why the variable was chosen, and why it got this sign."""
        reason, phase = self.why_this_variable(event), self.options.phase
        if event.origin in ("user", "list"):
            return reason
        if phase == "saved":
            return f"{reason}; it takes its saved phase"
        if phase is not None:
            return f"{reason}, and {phase} is tried first"
        if not self.moment.heuristic.chooses_sign:
            return f"{reason}, and true is tried first"
        return reason

    def propagation(self, event: Propagate) -> str:
        if jump := self.jump_just_made():
            return jumped_sentence(self.moment, self.notation, jump, event)
        clause, forced = self.subject(event.clause), now(self.lit(event.lit))
        if self.moment.formula.is_assumption(event.clause):
            return (
                f"Assume {forced}, as you asked. {clause} has only this literal, so it is true at"
                " level 0 and is never undone."
            )
        others = [lit for lit in self.moment.clause(event.clause) if lit != event.lit]
        term = "This is unit propagation."
        if not others:
            return f"{clause} has only one literal, so it forces {forced}. {term}"
        named = listing([mark("false", self.lit(lit)) for lit in others], MOST_LISTED)
        cause = f"literal, {named}, is" if len(others) == 1 else f"literals, {named}, are"
        fact = f"{clause} forces {forced}: its other {cause} false."
        why = f"Only {self.lit(event.lit)} can still make the clause true."
        return first_that_fits(f"{fact} {why} {term}", f"{fact} {term}", fact)

    def jump_just_made(self) -> Backjump | None:
        """A backjump is shown together with the propagation that follows it."""
        position = self.moment.position
        before = self.moment.event_log[position - 2] if position > 1 else None
        return before if isinstance(before, Backjump) else None

    def subject(self, clause: int) -> str:
        """Name the clause of this step at the start of a sentence."""
        return now_clause(self.notation, clause, starts_sentence=True)

    def forgetting(self, event: Forget) -> str:
        why = (
            "satisfied at level 0, which is never undone"
            if event.satisfied
            else "too many are learned, and for their length these did least in recent conflicts"
        )
        return f"Forget {self.clause_list(event.clauses)}: {why}."

    def clause_list(self, numbers: Sequence[int]) -> str:
        """Write `clause C3`, or `clauses C3 and C4`."""
        noun = "clauses" if len(numbers) > 1 else "clause"
        return f"{noun} {listing(list(map(self.notation.clause, numbers)), MOST_LISTED)}"
