import pytest

from sattui import Formula, Options, read_formula
from sattui.explain.markup import Line, plain, spans
from sattui.explain.narration import narrate
from sattui.explain.notation import Notation
from sattui.explain.sentences import bracketed, rows_needed
from sattui.formula.examples import examples
from sattui.solver.option_table import ALGORITHMS
from sattui.timeline.timeline import Timeline
from sattui.tui.rendering.wrapping import wrap

CLAUSES = [[-2, 1], [-2, 3, 4], [-2, -3], [3, 4, 1]]


def styled_sentences(formula, style="dimacs", **options):
    timeline = Timeline(formula, Options(**options))
    notation = Notation(formula, timeline.options.first_clause_number, style=style)
    while not timeline.at_end:
        timeline.visit()
        yield timeline.moment, narrate(timeline.moment, notation)


def sentences(formula, style="dimacs", **options):
    return (plain(text) for _, text in styled_sentences(formula, style, **options))


def first_with(start, formula, **options):
    return next(
        text for text in sentences(formula, "textbook", **options) if text.startswith(start)
    )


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
    formula = read_formula(example.path)
    told = styled_sentences(formula, "textbook", algorithm=algorithm, all_models=True)
    for (moment, text), _ in zip(told, range(300), strict=False):
        assert text.endswith(".") and len(plain(text)) > 30, text
        rows = len(wrap(Line(text, " "), 79))
        assert rows == rows_needed(text) <= (3 if moment.between_events else 2), plain(text)


def test_a_conflict_says_what_the_clause_needs_and_what_took_it_away():
    formula = Formula([[-1, 2], [-1, -3], [3, -2]])
    assert first_with("Conflict", formula) == (
        "Conflict: C2 needs x3 or ¬x2, but C1 forced ¬x3 and C0 forced x2."
        " Press a to see what the solver learns from it, or c to go on."
    )
    assert "learns" not in first_with("Conflict", formula, algorithm="dpll")


def test_a_conflict_groups_its_decisions_and_shortens_a_long_clause():
    short = first_with("Conflict", Formula([[-1, -2]]), algorithm="backtracking")
    assert "C0 needs ¬x1 or ¬x2, but x1 and x2 were decided." in short
    long = first_with("Conflict", Formula([range(-9, 0)]), algorithm="backtracking")
    assert "all 9 literals of C0 are false, now that x9 was decided." in long


@pytest.mark.parametrize("style, expected", [("textbook", ["C0", "¬x2"]), ("dimacs", ["0", "-2"])])
def test_the_clause_and_the_literal_of_the_step_stand_out(style, expected):
    told = styled_sentences(Formula([[-1, -2], [2, 3, 4]]), style, propagation="scan")
    _, text = list(told)[1]
    assert [piece for piece, roles in spans(text) if "now" in roles] == expected


def test_it_says_why_the_solver_goes_on_exactly_while_every_clause_is_satisfied():
    formula = Formula([[1, 2], [2, 3, 4]])
    told = list(sentences(formula, "textbook", propagation="scan"))
    assert ["Every clause is satisfied" in text for text in told] == [0, 1, 1, 0, 0]
    assert (
        told[2].startswith("Decide x3: it is the lowest")
        and "until all variables have values" in told[2]
    )


def test_a_solver_that_stops_early_does_not_say_that_it_goes_on():
    told = list(sentences(Formula([[1, 2, 3]]), "textbook", propagation="scan", stop="satisfied"))
    assert "that is enough for a model" in told[0]
    assert "leaves 2 variables without a value" in told[1]


def test_a_long_clause_says_how_many_literals_are_left_out():
    notation = Notation(Formula([range(1, 10)]), style="textbook")
    assert plain(bracketed(notation, range(1, 10))) == "(x1 ∨ x2 ∨ x3 ∨ x4 ∨ x5 ∨ 4 more)"
