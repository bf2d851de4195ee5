"""The three seams hold: the other layers know heuristics, theories and events only through them."""

import ast
import re
from dataclasses import replace
from pathlib import Path
from typing import get_args

import pytest

import sattui
from sattui import Formula, Options, events, solve
from sattui.solver.events import Step, Theory
from sattui.solver.heuristics import HEURISTIC_CLASSES
from sattui.theories.base import Fact, Section

PACKAGE = Path(sattui.__file__).parent
SOURCES = {
    path.relative_to(PACKAGE).as_posix(): path.read_text(encoding="utf-8")
    for path in PACKAGE.rglob("*.py")
}
STEP_NAMES = {kind.__name__ for kind in get_args(Step)}


def nodes(kind):
    for path, source in SOURCES.items():
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, kind):
                yield path, node


def is_about_events(match):
    patterns = [node for case in match.cases for node in ast.walk(case.pattern)]
    classes = {ast.unparse(node.cls) for node in patterns if isinstance(node, ast.MatchClass)}
    return bool(classes & STEP_NAMES)


def test_every_match_on_events_ends_in_assert_never():
    matches = [(path, match) for path, match in nodes(ast.Match) if is_about_events(match)]
    open_ended = [
        f"{path}:{match.lineno}"
        for path, match in matches
        if not ast.unparse(match.cases[-1]).startswith("case _:\n    assert_never(")
    ]
    assert len(matches) > 10
    assert open_ended == []


def test_only_the_heuristics_know_their_own_names():
    comparing = [
        f"{path}:{comparison.lineno}"
        for path, comparison in nodes(ast.Compare)
        if "heuristic" in ast.unparse(comparison.left)
        and any(repr(name) in ast.unparse(comparison) for name in HEURISTIC_CLASSES)
    ]
    naming_vsids = {path for path, source in SOURCES.items() if re.search('"vsids"|Vsids', source)}
    assert comparing == []
    # The preset chooses it by name, and so does SAT-IT's flag.
    assert naming_vsids == {
        "cli/common/sat_it_flags.py",
        "solver/heuristics/__init__.py",
        "solver/heuristics/vsids.py",
        "solver/option_table.py",
    }


def test_only_the_theory_and_its_reader_know_equality():
    knowing = [
        path
        for path, source in SOURCES.items()
        if re.search(r"\.equalities|theories\.equality", source)
        and not path.startswith(("theories/", "formula/logic/", "formula/cnf.py"))
    ]
    assert knowing == []


class AtMostOne:
    """A small theory for these tests: at most one of its atoms is true."""

    name = "at most one"
    atoms_name = "options"
    sample_atom = "a"
    clause_shape = "two negated atoms"
    atom_pattern = re.compile(r"\w+")
    saved_as = "at-most-one"

    def __init__(self, atoms):
        self.atoms = atoms
        self.trail = []

    @property
    def trail_length(self):
        return len(self.trail)

    def assign(self, lit):
        self.trail.append(lit)

    def undo_to(self, trail_length):
        del self.trail[trail_length:]

    def explain_conflict(self):
        return self.conflict_in(self.trail)

    def solver(self):
        return AtMostOne(self.atoms)

    def conflict_in(self, lits):
        true = [lit for lit in lits if lit in self.atoms]
        return [-true[0], -true[1]] if len(true) > 1 else None

    def negated_name(self, variable):
        return None

    def conflict_in_words(self, clause, most=None):
        return f"both {-clause[0]} and {-clause[1]} are chosen"

    def describe_trail(self, lits):
        return [Section("Chosen", [Fact(f"option {lit}") for lit in lits if lit in self.atoms])]


@pytest.mark.parametrize("algorithm", ["cdcl", "dpll", "backtracking"])
def test_a_new_theory_needs_only_the_protocol_to_solve(algorithm):
    formula = Formula([[1, 2, 3]], given_theory=AtMostOne({1, 2, 3}))
    options = Options(algorithm=algorithm, all_models=True)
    assert sorted(solve(formula, options).models) == [[-1, -2, 3], [-1, 2, -3], [1, -2, -3]]
    assert any(isinstance(event, Theory) for event in events(formula, options))
    assert solve(replace(formula, clauses=[[1], [2]]), options).verdict == "UNSAT"


async def test_a_new_theory_needs_only_the_protocol_to_be_shown():
    from tests.tui.driving import stepping

    formula = Formula([[1, 2], [-1, 2]], given_theory=AtMostOne({1, 2}))
    async with stepping(formula, size=(120, 40)) as user:
        await user.press("4 c")
        assert "both 1 and 2 are chosen" in user.text
        assert "Chosen" in user.text and "option 2" in user.text
