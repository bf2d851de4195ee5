"""Is each event a legal step? Written from the rules, slowly and plainly, with no solver code.

It reads the objects of `solve --json`, and raises AssertionError at the first that is wrong.
"""

from itertools import count
from typing import NamedTuple

from tests.solver import rules


class Entry(NamedTuple):
    lit: int
    level: int
    why: object  # a clause's number, "decision", "flip" or "pure"


def check_run(formula, options, run, by_hand=()):
    """`by_hand` holds the indexes of the events that a person chose."""
    checker = Checker(formula, options)
    for index, event in enumerate(run):
        assert event["event"] in checker.may_follow, f"event {index} is out of place: {event}"
        checker.by_hand = index in by_hand
        fields = {name: value for name, value in event.items() if name != "event"}
        checker.may_follow = getattr(checker, event["event"])(**fields) or SEARCHING
    assert checker.may_follow == {"nothing"}, "the run has no end"


SEARCHING = {
    "decide", "propagate", "pure", "conflict", "theory", "restart", "forget", "model", "end"
}  # fmt: skip


class Checker:
    def __init__(self, formula, options):
        self.options, self.atoms = options, formula.equalities
        self.originals = [list(clause) for clause in formula.clauses]
        self.variables = sorted({abs(lit) for clause in self.originals for lit in clause})
        self.clauses = dict(enumerate(self.originals))
        self.numbers = count(len(self.originals))
        self.trail, self.true, self.level = [], set(), 0
        self.may_follow, self.by_hand = SEARCHING, False
        self.counts = {"decisions": 0, "propagations": 0, "conflicts": 0}
        self.false = self.passing = self.asserting = None
        self.models, self.blocking, self.kept, self.saved = [], set(), {}, {}
        self.activity, self.bump = dict.fromkeys(self.variables, 0.0), 1.0
        self.intervals, self.last_restart = rules.restart_intervals(options), 0
        self.interval = next(self.intervals)

    # The trail

    def assign(self, lit, level, why):
        assert abs(lit) in self.variables and not {lit, -lit} & self.true and level == self.level
        self.trail.append(Entry(lit, level, why))
        self.true.add(lit)

    def undo(self, level):
        self.saved |= {abs(entry.lit): entry.lit for entry in self.trail if entry.level > level}
        self.trail = [entry for entry in self.trail if entry.level <= level]
        self.true, self.level = {entry.lit for entry in self.trail}, level

    def not_false(self, lits):
        return [lit for lit in lits if -lit not in self.true]

    def urgent(self):
        """The numbers of the clauses that are false or, with propagation, unit."""
        most = 0 if self.options.algorithm == "backtracking" else 1
        return [
            number
            for number, lits in self.clauses.items()
            if self.true.isdisjoint(lits) and len(self.not_false(lits)) <= most
        ]

    def at_rest(self):
        assert not self.urgent(), "a clause is unit or false"
        assert rules.consistent(self.atoms, self.true), "the equalities are in conflict"

    def in_scan_order(self, clause):
        if self.by_hand or len(self.clauses[clause]) < 2:
            return
        if self.options.propagation == "scan" or self.options.algorithm == "backtracking":
            assert clause == min(self.urgent())

    def restart_due(self):
        return self.counts["conflicts"] - self.last_restart >= self.interval

    def pure_literals(self):
        if not self.options.pure or (self.options.algorithm == "cdcl" and self.counts["decisions"]):
            return []
        wanted = {lit for lits in self.originals if self.true.isdisjoint(lits) for lit in lits}
        return sorted((lit for lit in self.not_false(wanted) if -lit not in wanted), key=abs)

    # One method an event. Each returns the kinds that may follow, if not those of SEARCHING.

    def decide(self, lit, level):
        self.at_rest()
        if not self.by_hand:
            assert not self.restart_due() and not self.pure_literals()
            assert lit in rules.decisions(self)
        self.level += 1
        self.counts["decisions"] += 1
        self.assign(lit, level, "decision")

    def propagate(self, lit, level, clause):
        assert self.options.algorithm != "backtracking"
        assert self.not_false(self.clauses[clause]) == [lit]
        if self.asserting is None:
            self.in_scan_order(clause)
        assert self.asserting in (None, clause)
        self.asserting = None
        self.counts["propagations"] += 1
        self.assign(lit, level, clause)

    def pure(self, lit, level):
        assert lit in self.pure_literals()[: None if self.by_hand else 1]
        self.assign(lit, level, "pure")

    def theory(self, clause, lits):
        assert not rules.consistent(self.atoms, {-lit for lit in lits})
        return self.explained_by(clause, lits)

    def explained_by(self, clause, lits):
        assert clause == next(self.numbers)
        self.passing = clause, lits
        return {"conflict"}

    def conflict(self, clause):
        if self.passing:
            (number, self.false), self.passing = self.passing, None
            assert clause == number
        else:
            self.in_scan_order(clause)
            self.false = self.clauses[clause]
        assert not self.not_false(self.false)
        self.counts["conflicts"] += 1
        if self.options.algorithm == "backjumping":
            self.blamed = rules.to_blame(self.originals, self.trail, self.false, self.kept)
            return {"backtrack" if self.blamed else "end"}
        if self.level == 0:
            return {"end"}
        return {"learn" if self.options.algorithm == "cdcl" else "backtrack"}

    def backtrack(self, level, lit, culprits=None):
        decisions = [entry for entry in self.trail if entry.why == "decision"]
        if self.options.algorithm == "backjumping":
            decisions = [entry for entry in decisions if abs(entry.lit) in self.blamed]
            assert culprits == [entry.lit for entry in decisions]
            self.kept[abs(lit)] = self.blamed - {abs(lit)}
        assert (lit, level) == (-decisions[-1].lit, decisions[-1].level - 1)
        self.undo(level)
        self.assign(lit, level, "flip")

    def learn(self, clause, lits):
        expected, met = rules.learned(self.clauses, self.trail, self.false, self.options)
        assert clause == next(self.numbers) and lits == expected
        self.clauses[clause], self.asserting, self.false = lits, clause, None
        for entry in self.trail:
            if entry.level and -entry.lit in met:
                self.activity[abs(entry.lit)] += self.bump
        self.bump /= self.options.var_decay
        return {"backjump"}

    def backjump(self, level):
        others = self.clauses[self.asserting][1:]
        assert level == max((e.level for e in self.trail if -e.lit in others), default=0)
        assert level < self.level
        self.undo(level)
        return {"propagate"}

    def restart(self):
        assert self.options.algorithm == "cdcl" and (self.by_hand or self.restart_due())
        self.last_restart, self.interval = self.counts["conflicts"], next(self.intervals)
        self.undo(0)

    def forget(self, clauses):
        assert self.options.forget and clauses
        facts = {entry.lit for entry in self.trail if entry.level == 0}
        for number in clauses:
            lits = self.clauses.pop(number)
            assert all(entry.why != number for entry in self.trail), "a reason is deleted"
            learned = number >= len(self.originals) and number not in self.blocking
            assert learned or facts.intersection(lits)

    def model(self, model):
        assert sorted(model, key=abs) == sorted(self.true, key=abs)
        assert len(model) == len(self.variables) and self.true not in self.models
        assert all(self.true.intersection(lits) for lits in self.originals)
        assert rules.consistent(self.atoms, self.true)
        self.models.append(set(model))
        return {"block"}

    def block(self, clause, lits):
        assert {-lit for lit in lits} == self.true
        if self.options.algorithm == "cdcl":
            self.clauses[clause] = lits
            self.blocking.add(clause)
        return self.explained_by(clause, lits)

    def end(self, result, model=None, models=0, failed=(), **counts):
        assert counts == self.counts
        assert set(failed) <= set(self.options.assume)
        if model is None:
            assert self.may_follow == {"end"}, "there is still somewhere to search"
            assert models == len(self.models)
        else:
            self.model(model)
        assert result == ("SAT" if self.models else "UNSAT")
        return {"nothing"}
