"""Turns a series of states into steps: a step is the difference between one state and the next.

The name of a rule may stand after the state that it starts from, or after the one that it gives.
Both readings are tried, and the one under which more names fit is taken.
"""

from dataclasses import replace
from itertools import groupby, takewhile
from operator import attrgetter

from sattui.classroom.marking.steps import ANY_REASON, ClauseName, Kind, Step, Wording


def without_states(steps: list[Step], text: str) -> list[Step]:
    """Return `steps` with each state turned into steps. `text` is the plain text of the trace."""
    if not any(step.kind is Kind.STATE for step in steps):
        return steps
    last = steps[-1]
    if last.kind is Kind.CONFLICT and text[last.start : last.end].strip("()").lower() == "fail":
        last.kind = Kind.UNSAT  # The rule Fail ends a series of states.
    readings = [_StateSeries(steps), _StateSeries(_names_first(steps))]
    if next(step for step in steps if step.kind is Kind.STATE).entries:
        readings.reverse()  # The series leaves out the empty state, so its first rule gave a state.
    return min(readings, key=attrgetter("misfits")).steps


def _is_name(step: Step) -> bool:
    """Tell whether `step` only names a rule, and leaves it to a state to show what happened."""
    if step.kind is Kind.LEARN:
        return not step.clause or step.clause.lits is None
    if step.kind is Kind.FORGET:
        return not step.clauses
    return step.kind in (Kind.RULE, Kind.BACK, Kind.RESTART)


def _names_first(steps: list[Step]) -> list[Step]:
    """Move each state to after the rules that are named between it and the end of its row."""
    moved: list[Step] = []
    for _, in_row in groupby(steps, attrgetter("row")):
        state = None
        for step in in_row:
            if state and not (_is_name(step) or step.kind in (Kind.LITERAL, Kind.LEARN)):
                moved.append(state)
                state = None
            if step.kind is Kind.STATE:
                state = step
            else:
                moved.append(step)
        moved += [state] if state else []
    return moved


class _StateSeries:
    """One reading, in which the rules that stand before a state lead to it."""

    def __init__(self, given: list[Step]) -> None:
        self.steps: list[Step] = []
        self.misfits = 0  # So many rules and literals do not fit the state that follows them.
        self._trail: list[int] = []
        self._learned: dict[frozenset[int], ClauseName] = {}
        self._conflict_clause: ClauseName | None = None
        self._names: list[Step] = []  # These rules were named since the latest state.
        self._spelled_out = 0  # This literal was written as a step since the latest state.
        for step in given:
            self._take(step)
        self._keep_names()
        self.misfits += sum(step.kind in (Kind.MISNAMED_RULE, Kind.RULE) for step in self.steps)

    def _take(self, step: Step) -> None:
        if step.kind is Kind.STATE:
            self._take_state(step)
        elif _is_name(step):
            self._names.append(step)
        else:
            if step.kind in (Kind.LITERAL, Kind.SAT, Kind.UNSAT):
                self._keep_names()
            if step.kind is Kind.LITERAL:
                self._spelled_out = step.lit
                self.misfits += self._trail[-1:] == [step.lit]
            if step.kind is Kind.LEARN and step.clause and step.clause.lits is not None:
                self._learned[frozenset(step.clause.lits)] = step.clause
            self.steps.append(step)

    def _keep_names(self) -> None:
        self.steps += [replace(name) for name in self._names]
        self._names.clear()

    def _take_name(self, *kinds: Kind) -> Step | None:
        for place, name in enumerate(self._names):
            if name.kind in kinds:
                return self._names.pop(place)
        return None

    def _take_state(self, state: Step) -> None:
        self._change_clauses(state)
        written = [entry.lit for entry in state.entries]
        if self._spelled_out:
            self.misfits += self._spelled_out not in written
            self._keep_names()
            self._trail = written
        else:
            self._change_trail(state)
        self.steps.append(replace(state, kind=Kind.TRAIL, clause=None, clauses=()))
        self._change_conflict_clause(state)
        self._spelled_out = 0

    def _change_clauses(self, state: Step) -> None:
        listed = {frozenset(each.lits): each for each in state.clauses if each.lits is not None}
        for lits, clause in listed.items():
            if lits not in self._learned:
                self._learned[lits] = clause
                self._take_name(Kind.LEARN)
                self.steps.append(replace(state, kind=Kind.LEARN, clause=clause, entries=()))
        if forget := self._take_name(Kind.FORGET):
            gone = tuple(self._learned.pop(lits) for lits in self._learned.keys() - listed.keys())
            self.steps.append(replace(forget, clauses=gone))
        if learn := self._take_name(Kind.LEARN):
            self.steps.append(replace(learn))

    def _change_conflict_clause(self, state: Step) -> None:
        before, self._conflict_clause = self._conflict_clause, state.clause
        if state.clause and state.clause != before:
            kind = Kind.RESOLVENT if before else Kind.CONFLICT
            self.steps.append(replace(state, kind=kind, clauses=(), entries=()))

    def _change_trail(self, state: Step) -> None:
        """A table may list a state in any order, so only what is new in it keeps its order."""
        written = {entry.lit for entry in state.entries}
        kept = list(takewhile(written.__contains__, self._trail))
        undone = set(self._trail[len(kept) :])
        old = set(kept)
        added = [
            replace(entry, wording=Wording.SENTENCE, has_value=True)
            for entry in state.entries
            if entry.lit not in old
        ]
        if [entry.lit for entry in state.entries[: len(kept)]] != kept:
            added.sort(key=lambda entry: -entry.lit not in undone)  # The flipped literal is first.
        self._trail = kept + [entry.lit for entry in added]
        rules = [name for name in self._names if name.kind is Kind.RULE]
        self._names = [name for name in self._names if name.kind is not Kind.RULE]
        if undone and self._go_back(state, len(kept)) and added:
            self.steps.append(added.pop(0))
            rules = [rule for rule in rules if added and rule.reason not in ("D", "BK")]
        self._assign(added, rules)
        # Going back may be named on a row of its own, which still has the old state.
        self.steps += map(_misnamed, self._names) if added else map(replace, self._names)
        self._names.clear()

    def _go_back(self, state: Step, kept: int) -> bool:
        """Add the step that undoes literals. Return whether it also assigns one."""
        name = self._take_name(Kind.BACK, Kind.RESTART)
        if name:
            self.steps.append(replace(name))
        if name and name.kind is Kind.RESTART:
            return False
        back = replace(state, kind=Kind.BACK, keeps=kept, clause=None, clauses=(), entries=())
        self.steps.append(back)
        return True

    def _assign(self, added: list[Step], rules: list[Step]) -> None:
        """Give the new literals the reasons that the rules name, in order."""
        for place, entry in enumerate(added):
            rule = rules[min(place, len(rules) - 1)] if rules else None
            # One Decide may stand for a decision and for all that it forces.
            if rule and rule.reason != ANY_REASON and (place < len(rules) or rule.reason != "D"):
                if entry.reason not in (None, rule.reason):
                    self.steps.append(_misnamed(rule))
                entry.reason = entry.reason or rule.reason
            self.steps.append(entry)
        reasons = [clause for rule in rules for clause in rule.clauses]
        forced = [entry for entry in added if entry.reason != "D"]
        if len(reasons) == len(forced):
            for entry, clause in zip(forced, reasons, strict=True):
                entry.reason, entry.clause = "UP", clause
        if not added:
            self.steps += [_misnamed(rule) for rule in rules if rule.reason in ("D", "P")]
            self.steps += [replace(rule) for rule in rules if rule.reason not in ("D", "P")]


def _misnamed(name: Step) -> Step:
    return replace(name, kind=Kind.MISNAMED_RULE, reason=None)
