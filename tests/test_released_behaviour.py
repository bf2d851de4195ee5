"""Every option of the release 7ca4ba3 still takes the steps that it took there.

Saved runs and answer keys are replayed when they are opened, so they depend on this. A case is one
value of one option. Its digests cover the events, the models and the counters of its runs.

The digests are recorded from the release, never from newer code. If a test here fails, mend the
solver: new behaviour needs a new option. After adding a case or a formula, record them like this:

    git worktree add ../released 7ca4ba3
    python -m venv ../released/.venv
    ../released/.venv/bin/pip install ../released
    ../released/.venv/bin/python tests/test_released_behaviour.py
"""

import hashlib
import json
from functools import cache
from pathlib import Path
from typing import NamedTuple

from sattui import Options, as_json, events, parse_formula, solve

RECORDING = Path(__file__).with_name("released_behaviour.json")

COUNTERS = (
    "decisions", "propagations", "visits", "pure_literals", "conflicts", "theory_conflicts",
    "backtracks", "jumps", "levels_skipped", "restarts", "learned", "forgotten", "forget_events",
    "blocked", "events",
)  # fmt: skip


# The formulas


class SeededNumbers:
    """Random numbers from a hash, which are the same in every version of Python."""

    def __init__(self, seed):
        self._state = str(seed).encode()

    def below(self, limit):
        self._state = hashlib.sha256(self._state).digest()
        return int.from_bytes(self._state, "big") % limit

    def pick(self, items):
        return items[self.below(len(items))]

    def sample(self, items, count):
        left = list(items)
        return [left.pop(self.below(len(left))) for _ in range(count)]


def random_dimacs(seed, variables, clauses_by_length):
    numbers = SeededNumbers(seed)
    lines = []
    for length, count in clauses_by_length.items():
        for _ in range(count):
            chosen = numbers.sample(range(1, variables + 1), length)
            lits = [numbers.pick((variable, -variable)) for variable in chosen]
            lines.append(" ".join(map(str, lits)) + " 0")
    shuffled = numbers.sample(lines, len(lines))
    return "\n".join([f"p cnf {variables} {len(lines)}", *shuffled])


def random_equalities(seed, terms, clauses):
    numbers = SeededNumbers(seed)

    def atom():
        left, right = numbers.sample(terms, 2)
        return f"{left} {numbers.pick(('=', '!='))} {right}"

    return " & ".join(f"({atom()} | {atom()} | {atom()})" for _ in range(clauses))


FORMULAS = {
    "small": random_dimacs(1, 11, {3: 62}),
    "few models": random_dimacs(2, 12, {2: 4, 3: 30, 4: 6}),
    "pure literals": random_dimacs(7, 16, {2: 4, 3: 22}),
    "mixed": random_dimacs(3, 40, {1: 2, 2: 8, 3: 110, 4: 40}),
    "medium": random_dimacs(4, 45, {1: 1, 3: 205}),
    "large": random_dimacs(5, 90, {3: 405}),
    "small equality": random_equalities(8, "abcde", 24),
    "equality": random_equalities(6, "abcdef", 42),
}


@cache
def formula_named(name):
    return parse_formula(FORMULAS[name])


# The cases. They are written out, so that a change to the option table cannot change them.

EVERY_ALGORITHM = ("cdcl", "dpll", "backjumping", "backtracking")
PROPAGATING = ("cdcl", "dpll", "backjumping")
CDCL = ("cdcl",)

MINISAT = {"preset": "minisat"}
# The preset's own limits are too high for a short run to restart or to forget.
BUSY_MINISAT = {"preset": "minisat", "restart_first": 3, "forget_first": 5}
HEURISTICS = ("order", "most-constrained", "least-constrained", "random", "moms", "dlis", "jw")
SCHEMES = ("1uip", "2uip", "last-uip", "decision")
MINIMIZATIONS = ("none", "level0", "local", "recursive")


class Series(NamedTuple):
    """The values of one option, with the `other` options that make it matter."""

    option: str
    values: tuple
    other: dict
    algorithms: tuple = CDCL
    long_run: bool = False  # A long run reaches the default limits for restarts and forgetting.


SERIES = [
    Series("preset", ("classic",), {}, ("dpll", "backjumping", "backtracking")),
    Series("preset", ("classic", "minisat"), {}),
    Series("preset", ("classic", "minisat"), {"heuristic": "vsids"}, long_run=True),
    Series("heuristic", HEURISTICS, {}, EVERY_ALGORITHM),
    Series("heuristic", (*HEURISTICS, "vsids"), BUSY_MINISAT),
    Series("phase", ("true", "false", "saved"), {}, EVERY_ALGORITHM),
    Series("phase", (None, "true", "false", "saved"), {"heuristic": "dlis"}, EVERY_ALGORITHM),
    Series("phase", ("true", "false", "saved"), {"heuristic": "vsids"}),
    Series("first_phase", ("true", "false"), {"phase": "saved"}, EVERY_ALGORITHM),
    Series("first_phase", ("true", "false"), BUSY_MINISAT),
    Series("decide", ((), (-3,), (7, -2, 5, -9)), {}, EVERY_ALGORITHM),
    Series("decide", ((), (7, -2, 5, -9)), BUSY_MINISAT),
    Series("propagation", ("watched", "scan"), {}, EVERY_ALGORITHM),
    Series("propagation", ("watched", "scan"), BUSY_MINISAT),
    Series("pending", ("stack", "queue"), {}, EVERY_ALGORITHM),
    Series("pending", ("stack", "queue"), BUSY_MINISAT),
    Series("pure", (False, True), {}, EVERY_ALGORITHM),
    Series("pure", (False, True), BUSY_MINISAT),
    Series("learn", SCHEMES, {}),
    Series("learn", SCHEMES, BUSY_MINISAT),
    Series("minimize", MINIMIZATIONS, {}),
    Series("minimize", MINIMIZATIONS, BUSY_MINISAT),
    Series("minimize", MINIMIZATIONS, {"learn": "2uip"}),
    Series("restarts", ("none", "luby", "geometric"), {"restart_first": 3}),
    Series("restarts", ("none", "luby", "geometric"), MINISAT, long_run=True),
    Series("restart_first", (1, 4, 15), {"restarts": "luby"}),
    Series("restart_first", (1, 4, 15), {**MINISAT, "restarts": "geometric"}),
    Series("restart_factor", (None, 1.2, 3), BUSY_MINISAT),
    Series("restart_factor", (None, 1.2, 3), {"restarts": "geometric", "restart_first": 2}),
    Series("forget", (False, True), {"heuristic": "vsids"}, long_run=True),
    Series("forget", (False, True), BUSY_MINISAT),
    Series("forget_first", (None, 1, 6, 15), {"forget": True}),
    Series("var_decay", (0.001, 0.5, 0.95, 1), {"heuristic": "vsids"}),
    # The fastest decay makes the activities so large that they must be scaled down.
    Series("var_decay", (0.001, 0.8), MINISAT, long_run=True),
    Series("clause_decay", (0.001, 0.8, 0.999, 1), {**MINISAT, "forget_first": 10}, long_run=True),
    Series("random_frequency", (0, 0.1, 0.5, 1), {"heuristic": "vsids"}),
    Series("all_models", (False, True), {}, EVERY_ALGORITHM),
    Series("all_models", (False, True), BUSY_MINISAT),
    Series("seed", (0, 1, 2**40), {"heuristic": "random"}, EVERY_ALGORITHM),
    Series("seed", (0, 1, -7), {**BUSY_MINISAT, "random_frequency": 0.3}),
    Series("first_clause_number", (0, 1), {}, EVERY_ALGORITHM),
]


def formulas_for(series, algorithm):
    """Return the names of the formulas that these options accept and finish quickly."""
    if series.long_run:
        return ["large", "equality"]
    names = ["small", "few models"]
    if algorithm in PROPAGATING and series.option != "all_models":
        names += ["mixed", "medium"]
    if series.option == "pure":
        # The pure literal rule is refused for a formula with a theory.
        names.append("pure literals")
    elif algorithm == "cdcl":
        names.append("equality")
    else:
        names.append("small equality")
    return names


def label(series, algorithm):
    other = "".join(f" {name}={value}" for name, value in series.other.items())
    if series.long_run:
        other += ", long run"
    return f"{series.option} under {algorithm}{other}"


RUNS = {
    label(series, algorithm): (series, algorithm)
    for series in SERIES
    for algorithm in series.algorithms
}


@cache
def digest_of_run(formula_name, settings):
    formula, options = formula_named(formula_name), Options(**dict(settings))
    result = solve(formula, options)
    run = {
        "events": [as_json(event) for event in events(formula, options)],
        "verdict": result.verdict,
        "models": result.models,
        "counters": {name: getattr(result.stats, name) for name in COUNTERS},
    }
    return hashlib.sha256(json.dumps(run).encode()).hexdigest()[:8]


def digests_of_series(series, algorithm):
    """Return a line for each value of the option, with one digest for each formula."""
    lines = {}
    for value in series.values:
        settings = tuple({**series.other, "algorithm": algorithm, series.option: value}.items())
        names = formulas_for(series, algorithm)
        lines[str(value)] = ", ".join(f"{name} {digest_of_run(name, settings)}" for name in names)
    return lines


@cache
def recorded():
    return json.loads(RECORDING.read_text(encoding="utf-8"))


def pytest_generate_tests(metafunc):
    """Make a test for each series. This needs no import, so recording works without pytest."""
    if "name" in metafunc.fixturenames:
        metafunc.parametrize("name", RUNS)


def test_the_steps_are_those_of_the_release(name):
    assert digests_of_series(*RUNS[name]) == recorded()[name]


def test_every_case_has_a_name_of_its_own_and_none_was_dropped():
    assert len(RUNS) == sum(len(series.algorithms) for series in SERIES)
    assert RUNS.keys() == recorded().keys()


def test_each_value_of_an_option_gives_another_run():
    """Two values with the same digests could be mixed up without any test failing."""
    alike = {name for name, lines in recorded().items() if len(set(lines.values())) < len(lines)}
    assert alike == {
        # Backtracking does not propagate.
        "propagation under backtracking",
        "pending under backtracking",
        # Events count clauses from 0, whatever number people give the first one.
        *(f"first_clause_number under {algorithm}" for algorithm in EVERY_ALGORITHM),
    }


def test_the_formulas_are_hard_enough_to_use_the_techniques():
    stats = solve(formula_named("large"), Options(**MINISAT)).stats
    assert stats.restarts > 0
    assert stats.forgotten > 0
    assert solve(formula_named("pure literals"), Options(pure=True)).stats.pure_literals > 0
    for name in ("equality", "small equality"):
        assert solve(formula_named(name), Options(algorithm="dpll")).stats.theory_conflicts > 0


if __name__ == "__main__":
    recording = {name: digests_of_series(*run) for name, run in RUNS.items()}
    RECORDING.write_text(json.dumps(recording, indent=1) + "\n", encoding="utf-8")
