"""Boards come from the names alone, and what they show is the trail."""

from itertools import product
from pathlib import Path

import pytest

from sattui import Formula, Options, read_formula
from sattui.explain.markup import crop, plain, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.answer.board import board_picture, board_size
from sattui.explain.pictures.answer.board_layout import find_layout
from sattui.formula.generators import families
from sattui.formula.generators.sudoku import sudoku
from sattui.solver.events import Conflict, Decide, Propagate
from sattui.timeline.timeline import Timeline

CNF = Path(__file__).parents[3] / "cnf"


def named(names):
    return Formula([range(1, len(names) + 1)], names=dict(enumerate(names, 1)))


def grid(pattern, *values):
    return [pattern.format(*indices) for indices in product(*values)]


def drawn(formula, position, cells=80, rows=6):
    timeline = Timeline(formula, Options())
    timeline.seek(position)
    picture = board_picture(timeline.moment, Notation(formula), cells, rows)
    return [plain(row).rstrip() for row in picture.rows]


@pytest.mark.parametrize(
    "pattern",
    [
        "q{}_{}", "x_{{{},{}}}", "x[{}][{}]", "p({},{})", "Q_{}_{}", "x{}{}", "x_{}{}",
        "x_{{{}{}}}", "q.{}.{}", "queen-{}-{}", "at_{}_{}_t0", "x{},{}", "皇_{}_{}",
    ],
)  # fmt: skip
def test_two_numbers_are_a_row_and_a_column(pattern):
    layout = find_layout(named(grid(pattern, "12", "123")))
    assert (layout.rows, layout.columns) == (["1", "2"], ["1", "2", "3"])
    assert layout.place_of[6] == (1, 2) and layout.place_of[2] == (0, 1)


@pytest.mark.parametrize(
    ("names", "rows", "columns"),
    [
        (grid("{}{}", "abc", "12"), "1 2", "a b c"),
        (grid("p{}h{}", "123", "12"), "p1 p2 p3", "h1 h2"),
        (grid("c{}r{}", "123", "12"), "r1 r2", "c1 c2 c3"),
        (grid("{}_{}", "AB", ["red", "blue"]), "A B", "red blue"),
        (grid("{}_{}", ["ann", "bo"], "12"), "ann bo", "1 2"),
        (grid("{}{}", ["ann", "bo"], ["Mon", "Tue"]), "ann bo", "Mon Tue"),
        (grid("colour({},{})", ["WA", "NT"], "rg"), "WA NT", "r g"),
        (grid("{}_{}", ["New_York", "Rome", "Oslo"], "rg"), "New_York Rome Oslo", "r g"),
        (grid("{}{}", "RGB", "12"), "R G B", "1 2"),
        (grid("p{}{}", "₁₂", "₁₂"), "1 2", "1 2"),
        (grid("q{}_{}", ["10", "9"], "01"), "9 10", "0 1"),
        (grid("x_{}_{}_{}", "12", "12", "123"), "1,1 1,2 2,1 2,2", "1 2 3"),
        (grid("x_{}_{}", "123", "123") + grid("s_{}_{}", "12", "123"), "1 2 3", "1 2 3"),
        (["rain", *grid("{}_{}", ["ann", "bo", "cy"], "123")[1:]], "ann bo cy", "1 2 3"),
    ],
)
def test_other_spellings(names, rows, columns):
    layout = find_layout(named(names))
    assert (layout.rows, layout.columns) == (rows.split(), columns.split())


@pytest.mark.parametrize(
    "names",
    [
        ["x1", "x2", "x3"],
        ["rain", "wet"],
        ["is_raining", "is_wet", "has_coat", "was_cold"],
        ["x1", "x2", "y1", "y2"],
        ["a1", "a2", "b1"],
        ["a1", "b2", "c3", "d4"],
        ["x1_1", "x1_2", "x1_3", "x1_4"],
        [f"x{number}" for number in range(1, 100)],
        [f"x{number}" for number in range(10, 30)],
        [f"x{number:02}" for number in range(100)],
        grid("q{}_{}", "12", "12") + [f"x{number}" for number in range(100)],
        ["?", "*", "§", "%"],
    ],
)
def test_names_that_fill_no_grid_make_no_board(names):
    assert board_size(Notation(named(names))) is None


def test_which_examples_and_families_have_a_board():
    with_board = {path.stem for path in CNF.iterdir() if find_layout(read_formula(path))}
    assert with_board == {"queens", "pigeonhole", "colouring"}
    assert find_layout(families.colouring(5, 4)).columns == ["c1", "c2", "c3"]
    assert find_layout(families.random_ksat(40, 200)) is None
    assert find_layout(families.equivalence_chain(9)) is None
    assert find_layout(families.tseitin_parity(10)) is None


def test_the_queens_stand_where_the_model_says():
    assert drawn(read_formula(CNF / "queens.cnf"), 1000) == [
        "  a b c d",
        "1 × ● × ×",
        "2 × × × ●",
        "3 ● × × ×",
        "4 × × ● ×",
    ]
    assert drawn(read_formula(CNF / "queens.cnf"), 1)[1] == "1[●]· · ·"


def test_a_board_with_room_to_spare_has_lines():
    assert drawn(named(grid("{}{}", "ab", "12")), 1, rows=4) == [
        "  a   b",
        "1[●]│ ·",
        " ───┼───",
        "2 · │ ·",
    ]


def test_a_sudoku_shows_digits_in_boxes():
    assert drawn(sudoku(puzzle="123434122143432."), 1000) == [
        "  1 2   3 4",
        "1 1 2 │ 3 4",
        "2 3 4 │ 1 2",
        " ─────┼─────",
        "3 2 1 │ 4 3",
        "4 4 3 │ 2 1",
    ]


def test_a_sudoku_may_be_numbered_by_its_indices():
    with_names = sudoku(size=4)
    number = {v: int(name[1::2]) for v, name in with_names.names.items()}
    clauses = [[number[abs(lit)] * lit // abs(lit) for lit in c] for c in with_names.clauses]
    assert drawn(Formula(clauses), 1000) == drawn(with_names, 1000)


def test_a_latin_square_has_no_boxes_and_a_cell_admits_two_digits():
    names = dict(enumerate(grid("s{}{}{}", "1234", "1234", "1234"), 1))
    formula = Formula([[1], [2], [7], *([v, -v] for v in names)], names=names)
    assert drawn(formula, 3)[:3] == ["  1 2 3 4", "1 ![3]· ·", "2 · · · ·"]


@pytest.mark.parametrize(("cells", "rows"), [(80, 40), (20, 5), (12, 3)])
def test_every_cell_is_true_and_the_cell_of_the_step_is_in_view(cells, rows):
    formula = families.queens(10)
    timeline, notation = Timeline(formula, Options()), Notation(formula)
    for position in range(150):
        timeline.seek(position)
        moment = timeline.moment
        picture = board_picture(moment, notation, cells, rows)
        assert len(picture.rows) <= rows and max(map(width, picture.rows)) <= cells
        for area, chosen in picture.targets[::3]:
            sign = plain(crop(picture.rows[area.y], area.x, area.width)).strip()
            assert sign == {True: "●", False: "×", None: "·"}[moment.value(abs(chosen.lit))]
            row_label = plain(picture.rows[area.y])[:2].strip()
            column_label = plain(crop(picture.rows[0], area.x, area.width)).strip()
            assert formula.names[abs(chosen.lit)] == f"q{row_label}_{column_label}"
        in_focus = [chosen.lit for area, chosen in picture.targets if area == picture.focus]
        if isinstance(moment.event, (Decide, Propagate)):
            assert in_focus == [moment.event.lit]
        elif isinstance(moment.event, Conflict):
            assert -in_focus[0] in moment.clause(moment.event.clause)


def test_wide_labels_keep_the_columns_straight():
    formula = named(grid("{}_{}", ["東京", "x" * 30], ["赤", "green"]))
    rows = board_picture(Timeline(formula, Options()).moment, Notation(formula), 80, 3).rows
    assert width(rows[1]) == width(rows[2]) == width(rows[0]) + 1 < 30
