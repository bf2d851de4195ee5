"""The classic rules: the published traces, and a plain second implementation of the watches."""

import json
from collections import defaultdict

import pytest

from sattui import Formula, Options, read_formula, solve
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Decide,
    Detail,
    Learn,
    Propagate,
    Take,
    Visit,
)
from tests.solver.support import (
    EXERCISE,
    checked_run,
    index_rows,
    of_kind,
    random_formula,
    started,
)

EXERCISE_TRAIL = [
    "1^D -2^0 -3^1 4^D -5^3 -6^4 9^11 -7^7 -8^8 FAIL 12, LEARNED 13: -9",
    "-9^13 1^D -2^0 -3^1 6^11 -4^4 -5^5 8^10 -7^6 SAT",
]


def shown(outcome):
    return [row for row in outcome.out.splitlines() if row[:2] not in ("c ", "s ", "v ")]


def test_the_exercise_gives_the_classic_trail(sattui):
    assert shown(sattui("solve", EXERCISE, "--trail")) == EXERCISE_TRAIL


def test_the_published_traces(sattui, corpus):
    assert shown(sattui("solve", corpus / "sat-it/ex5.cnf", "--trail")) == EXERCISE_TRAIL
    assert shown(sattui("solve", corpus / "sat-it/NQueens5quad.cnf", "-dpll", "--events")) == [
        "UP: 1 -2",
        "D: 3 (DL = 1)",
        "UP: -9 -15 -21 -27 -8 -13 -18 -23 -7 -6 -5 -4",
        "D: 10 (DL = 2)",
        "UP: -14 -16 -22 -20 -25 -12 -11 17 26 -24 19",
    ]


def test_the_counts_and_models_of_sat_it(corpus):
    rows = index_rows(corpus / "sat-it")
    assert len(rows) > 20
    for row in rows:
        formula = read_formula(corpus / "sat-it" / row["file"])
        result = solve(formula, Options(algorithm=row["algorithm"]))
        found = result.verdict, result.stats.decisions, result.stats.conflicts
        assert found == (row["verdict"], int(row["decisions"]), int(row["conflicts"])), row
        assert (result.model or []) == [int(lit) for lit in (row["model"] or "").split()], row


def test_the_worked_examples(corpus):
    examples = json.loads((corpus / "worked-examples.json").read_text())
    for example in examples:
        run = checked_run(Formula(example["clauses"]), decide=example["decisions"])
        assert sorted(of_kind(run, "learn")[0]["lits"]) == sorted(example["learned"])
        assert of_kind(run, "backjump")[0]["level"] == example["backjump_level"]
    whole = Formula(examples[-1]["clauses"])
    for algorithm, conflicts in {"backtracking": 16, "dpll": 5, "cdcl": 3}.items():
        assert solve(whole, Options(algorithm=algorithm)).stats.conflicts == conflicts


@pytest.mark.parametrize(
    ("algorithm", "decisions", "conflicts"),
    [("backtracking", 3, 4), ("dpll", 1, 2), ("cdcl", 1, 2)],
)
def test_the_last_conflict_counts(algorithm, decisions, conflicts):
    end = checked_run(Formula([[1, 2], [1, -2], [-1, 2], [-1, -2]]), algorithm=algorithm)[-1]
    assert (end["result"], end["decisions"], end["conflicts"]) == ("UNSAT", decisions, conflicts)


def test_a_level_0_literal_stays_in_the_learned_clause():
    run = checked_run(Formula([[3], [-3, -1, 2], [-3, -1, -2]]))
    assert of_kind(run, "learn") == [{"event": "learn", "clause": 3, "lits": [-1, -3]}]
    assert of_kind(run, "backjump")[0]["level"] == 0


class OnPaper:
    """Classic rules 2 and 3. A clause is a list whose first two literals are its watches."""

    def __init__(self, clauses, take_from):
        self.clauses, self.watching = {}, defaultdict(list)
        self.levels, self.waiting, self.take_from = {}, [], take_from
        for number, lits in enumerate(clauses):
            self.add(number, lits)

    def add(self, number, lits):
        self.clauses[number] = list(lits)
        for lit in lits[:2] if len(lits) > 1 else ():
            self.watching[lit].append(number)

    def assign(self, lit, level):
        self.levels[lit] = level
        self.waiting.append(lit)

    def undo(self, level):
        self.levels = {lit: at for lit, at in self.levels.items() if at <= level}
        self.waiting = []

    def propagate(self, level):
        while self.waiting:
            false = -self.waiting.pop(self.take_from)
            yield "take", -false
            for number in self.watching[false][:]:
                lits = self.clauses[number]
                here = lits.index(false)
                other = lits[1 - here]
                spare = [n for n in range(2, len(lits)) if -lits[n] not in self.levels]
                if other in self.levels:
                    yield number, false, "SATISFIED", other
                elif spare:
                    lits[here], lits[spare[0]] = lits[spare[0]], false
                    self.watching[false].remove(number)
                    self.watching[lits[here]].append(number)
                    yield number, false, "MOVED", lits[here]
                elif -other in self.levels:
                    yield number, false, "FALSE", other
                    return
                else:
                    yield number, false, "UNIT", other
                    self.assign(other, level)
                    yield "force", other, number


def on_paper(step):
    match step:
        case Take():
            return "take", step.lit
        case Visit():
            return step.clause, step.falsified, step.outcome.name, step.lit
        case Propagate():
            return "force", step.lit, step.clause


@pytest.mark.parametrize("pending", ["stack", "queue"])
@pytest.mark.parametrize("algorithm", ["cdcl", "dpll", "backjumping"])
def test_visits_and_watch_lists_are_those_made_on_paper(algorithm, pending):
    outcomes = set()
    for seed in range(12):
        formula = random_formula(seed, 16, 5.5, lengths=(2, 3, 3, 3, 4, 4, 6))
        paper = OnPaper(formula.clauses, -1 if pending == "stack" else 0)
        state, steps = started(
            formula, Options(algorithm=algorithm, pending=pending), Detail.VISITS
        )
        visits = 0
        for step in steps:
            if isinstance(step, Learn):
                paper.add(step.clause, step.lits)
            if isinstance(step, Backjump | Backtrack):
                paper.undo(step.level)
            if isinstance(step, Decide | Backtrack | Propagate):
                paper.assign(step.lit, step.level)
                for expected in paper.propagate(step.level):
                    assert on_paper(next(steps)) == expected
                    visits += len(expected) == 4
                    outcomes.update(expected[2:3] if len(expected) == 4 else ())
            assert not isinstance(step, Take | Visit)
            for lit, clauses in zip(state.encoded.in_file, state.watches, strict=True):
                assert [clause.number for clause in clauses] == paper.watching[lit]
        assert state.stats.visits == visits
    assert outcomes == {"SATISFIED", "MOVED", "FALSE", "UNIT"}
