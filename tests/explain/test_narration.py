import pytest

from sattui import Formula, Options, read_formula
from sattui.explain.markup import plain
from sattui.explain.narration import narrate
from sattui.explain.notation import Notation
from sattui.formula.examples import examples
from sattui.solver.option_table import ALGORITHMS
from sattui.timeline.timeline import Timeline

CLAUSES = [[-2, 1], [-2, 3, 4], [-2, -3], [3, 4, 1]]


def sentences(formula, **options):
    timeline = Timeline(formula, Options(**options))
    notation = Notation(formula, timeline.options.first_clause_number)
    while not timeline.at_end:
        timeline.visit()
        yield plain(narrate(timeline.moment, notation))


@pytest.mark.parametrize(
    "options, words",
    [
        ({}, "decide 1, which opens level 1: it is the lowest unassigned variable, and true"),
        ({"phase": "false"}, "it is the lowest unassigned variable, and false is tried first"),
        ({"heuristic": "dlis"}, "-2 is in the most unsatisfied clauses (3)"),
        ({"heuristic": "moms"}, "-2 is in the most of the shortest unsatisfied clauses (2)"),
        ({"heuristic": "jw"}, "-2 has the highest Jeroslow-Wang score (0.625)"),
        ({"heuristic": "most-constrained"}, "with most others (3)"),
        ({"heuristic": "vsids"}, "no unassigned variable has any activity yet"),
        ({"decide": [-4]}, "the first unassigned literal of --decide"),
        ({"pure": True}, "1 is pure: no unsatisfied clause has -1"),
    ],
)  # fmt: skip
def test_the_first_step_says_why(options, words):
    assert words in next(sentences(Formula(CLAUSES), **options))


def test_clause_numbers_follow_the_first_clause_number():
    assert next(sentences(Formula([[5]]), first_clause_number=1)).startswith("Clause 1 has only")


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("example", examples(), ids=lambda example: example.path.name)
def test_every_step_of_every_example_has_a_short_sentence(example, algorithm):
    told = sentences(read_formula(example.path), algorithm=algorithm, all_models=True)
    for sentence, _ in zip(told, range(300), strict=False):
        assert sentence.endswith(".") and 30 < len(sentence) <= 3 * 76, sentence
