"""Collects the steps of one line, and gives each verb, reason and level to the right literal.

A reason may stand before its literal or after it: `C2 forces r` and `r (unit, C2)` say the same.
"""

from collections import deque

from sattui.classroom.marking.notations.scanner import WrittenLiteral
from sattui.classroom.marking.steps import ANY_REASON, ClauseName, Kind, Step, Wording


class RowSteps:
    """The steps so far, and the words that still wait for a literal."""

    def __init__(self, row: int) -> None:
        self.row = row
        self.steps: list[Step] = []
        self.verb: Step | None = None  # This verb has no literal yet.
        self.lasting_reason: str | None = None  # In `UP: r q`, the verb holds for q too.
        self.waiting: deque[Step] = deque()  # These clauses have no literal or conflict yet.
        self.is_parted = False  # A comma or the like has come since the latest step.
        self.open_brackets = 0
        self.awaits_reason = False  # A word such as "from" has just been read.
        self._verb_may_look_back = False
        self._has_own_verb = False  # The latest literal has a verb that is its alone.
        self._literal_of: dict[int, Step] = {}  # The key is the variable.

    @property
    def latest(self) -> Step | None:
        return self.steps[-1] if self.steps else None

    def latest_of(self, *kinds: Kind) -> Step | None:
        """Return the latest step if it is of one of these kinds."""
        return self.steps[-1] if self.steps and self.steps[-1].kind in kinds else None

    def new(self, kind: Kind, start: int, end: int) -> Step:
        """Make a step that is not in the list yet."""
        return Step(kind, self.row, start, end, wording=Wording.SENTENCE)

    def add(self, kind: Kind, start: int, end: int) -> Step:
        self.look_back()
        if kind in (Kind.CONFLICT, Kind.BACK, Kind.RESTART, Kind.STATE, Kind.SAT):
            self._literal_of.clear()
            self.lasting_reason = None
            self._settle_verb()
            self._settle_clauses()
        self.steps.append(self.new(kind, start, end))
        self.is_parted = self.awaits_reason = False
        return self.steps[-1]

    def add_verb(self, reason: str, start: int, end: int) -> None:
        self.awaits_reason = False
        if self.verb and (reason in (ANY_REASON, self.verb.reason) or self.verb.reason == "BK"):
            self.verb.end = end  # As in "flip the decision", the first verb says more.
            return
        if self.verb and self.verb.reason != ANY_REASON:
            self.look_back()
            self._settle_verb()
        self.verb = self.new(Kind.RULE, start, end)
        self.verb.reason = reason
        self._verb_may_look_back = not self.is_parted

    def add_literal(self, written: WrittenLiteral, start: int, end: int) -> Step:
        verb = self.verb
        step = self._literal_of.get(abs(written.lit))
        if step is None or not self._says_again(step, written):
            step = self._new_literal(verb.start if verb else start)
            self._literal_of[abs(written.lit)] = step
        step.lit, step.end = written.lit, end
        if written.link is not None:
            step.has_value = True
            step.annotate()
        if verb:
            self.lasting_reason = verb.reason if verb.reason in ("UP", "P", ANY_REASON) else None
        if reason := (verb.reason if verb else self.lasting_reason):
            step.wording = Wording.SENTENCE
            if step.reason in (None, ANY_REASON) or reason == "BK":
                step.reason = reason
        self._has_own_verb = verb is not None and verb.reason != ANY_REASON
        self.verb, self.is_parted = None, False
        return step

    def _new_literal(self, start: int) -> Step:
        step = Step(Kind.LITERAL, self.row, start, start)
        if self.waiting and (self.verb is None or self.verb.reason not in ("D", "P")):
            waiting = self.waiting.popleft()
            step.start = min(start, waiting.start)
            _give_clause(step, waiting.clause)
        else:
            self._settle_clauses()
        self.steps.append(step)
        return step

    def _says_again(self, step: Step, written: WrittenLiteral) -> bool:
        """Tell whether a literal only repeats `step`, as in `split on p: p = false`."""
        if written.link is None and self.verb is None:
            return False
        if step.lit == written.lit:
            return True
        gives_value = written.link is not None or step is self.latest
        return step.is_bare_variable and gives_value and not self.waiting

    def wait(self, clause: ClauseName, start: int, end: int) -> None:
        """Keep a clause for the literal or the conflict that comes next."""
        self.waiting.append(self.new(Kind.CLAUSE, start, end))
        self.waiting[-1].clause = clause

    def explain_latest(self, clause: ClauseName, end: int) -> bool:
        """Make `clause` the reason of the latest literal. Return False if it can take none.

        In `q, r (C1, C2)` the second clause moves the first one back to q.
        """
        self.look_back()
        place = len(self.steps) - 1
        while place >= 0 and self._may_be_forced(place) and self.steps[place].clause:
            place -= 1
        if place < 0 or not self._may_be_forced(place):
            return False
        moved = [step.clause for step in self.steps[place + 1 :]]
        for step, reason in zip(self.steps[place:], [*moved, clause], strict=True):
            _give_clause(step, reason)
        self.steps[-1].end = end
        return True

    def _may_be_forced(self, place: int) -> bool:
        step = self.steps[place]
        return step.kind is Kind.LITERAL and step.reason not in ("D", "P")

    def take_claims_after_literal(self) -> list[Step]:
        """Take out the columns that stand between a literal and its reason, and return them."""
        end = len(self.steps)
        while end and self.steps[end - 1].kind in (Kind.STATE, Kind.REMAINING, Kind.LEVEL_LABEL):
            end -= 1
        if not end or self.steps[end - 1].kind not in (Kind.LITERAL, Kind.CONFLICT):
            return []
        claims = self.steps[end:]
        del self.steps[end:]
        return claims

    def look_back(self, is_last_chance: bool = False) -> None:
        """Give a verb without a literal to the literal before it, as in `p (decided)`."""
        verb, step = self.verb, self.latest_of(Kind.LITERAL)
        if not (verb and step and (self._verb_may_look_back or is_last_chance)):
            return
        if self._has_own_verb and verb.reason not in (step.reason, ANY_REASON, "BK"):
            return
        if verb.reason != ANY_REASON or step.reason is None:
            step.reason = verb.reason
        step.annotate()
        step.end = max(step.end, verb.end)
        self.verb, self._has_own_verb = None, True

    def part(self) -> None:
        """Note a comma, an arrow, or the end of a cell."""
        self.look_back()
        self.is_parted = True
        self.awaits_reason = False

    def finish(self) -> list[Step]:
        """Return the steps of the line."""
        self.look_back(is_last_chance=not self.waiting)
        self._settle_verb()
        self._settle_clauses()
        return self.steps

    def _settle_verb(self) -> None:
        """Keep a verb that has no literal. A state or the next line may supply one."""
        verb, self.verb = self.verb, None
        if verb and verb.reason == "UP" and self.waiting:
            verb.start = min(verb.start, self.waiting[0].start)
            verb.end = max(verb.end, self.waiting[-1].end)
            verb.clauses = tuple(step.clause for step in self.waiting if step.clause)
            self.waiting.clear()
        if verb:
            self.steps.append(verb)

    def _settle_clauses(self) -> None:
        """Turn each clause that explains no step into a claim."""
        for step in self.waiting:
            assert step.clause
            if not step.clause.has_name:
                step.kind, step.clauses, step.clause = Kind.REMAINING, (step.clause,), None
            elif step.clause.lits is None:
                step.kind, step.reason, step.clauses = Kind.RULE, ANY_REASON, (step.clause,)
            self.steps.append(step)
        self.waiting.clear()


def _give_clause(step: Step, clause: ClauseName | None) -> None:
    step.clause = clause
    if step.reason in (None, ANY_REASON):
        step.reason = "UP"
    step.annotate()
