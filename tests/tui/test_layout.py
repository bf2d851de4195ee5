"""The places of the stepper's panes, as a pure function of the room and of what they need."""

from itertools import combinations, product

import pytest
from textual.geometry import Size

from sattui.tui.panes.layout import Needs, place_panes
from sattui.tui.widgets.frame import FRAME

NEEDS = [
    Needs(main, second, beside, side, history)
    for main, second, side, history in product((True, False), repeat=4)
    for beside in (None, Size(25, 13), Size(300, 90))
]


def places(width, height, needs, trail=3, clause_cells=300):
    """Lay out a window. Its two bars and the explanation take four rows."""
    room = Size(width, height - 4)
    return place_panes(room, needs, lambda cells: trail, lambda cells: clause_cells // cells + 1)


@pytest.mark.parametrize("trail, clause_cells", [(3, 20), (6, 900), (3000, 10**7)])
def test_the_panes_tile_the_room(trail, clause_cells):
    widths, heights = (60, 61, 73, 74, 80, 129, 130, 185, 400), (16, 18, 19, 24, 31, 32, 48, 120)
    for width, height, needs in product(widths, heights, NEEDS):
        if height < 18 and needs.has_main_picture:
            continue  # Only practice has so little room, and it then shows no picture.
        regions = places(width, height, needs, trail, clause_cells).values()
        room = Size(width, height - 4).region
        assert all(room.contains_region(region) for region in regions)
        assert sum(region.area for region in regions) == room.area
        assert not any(one.overlaps(other) for one, other in combinations(regions, 2))
        assert all(r.height > FRAME.height and r.width > 2 * FRAME.width for r in regions)


@pytest.mark.parametrize("clause_cells", [20, 900, 10**7])
@pytest.mark.parametrize("size, rows", [((60, 18), 3), ((80, 24), 6), ((140, 40), 14)])
def test_no_formula_takes_the_pictures_rows(size, rows, clause_cells):
    found = places(*size, Needs(has_second_picture=True), trail=60, clause_cells=clause_cells)
    assert found["picture"].height - FRAME.height >= rows
    assert found["trail"].height - FRAME.height >= 3


def test_the_usual_window_finds_a_row_for_the_history():
    before, after = places(80, 24, Needs()), places(80, 24, Needs(has_history=True))
    assert after["trail"].height == before["trail"].height + 1
    assert after["clauses"].size == before["clauses"].size


def test_a_large_window_shows_two_pictures_and_a_sudoku_board():
    needs = Needs(has_second_picture=True, beside=Size(25, 13))
    found = places(140, 40, needs, trail=60, clause_cells=10**6)
    assert "second-picture" in found
    assert found["beside"].size == Size(29, 16)
    assert "second-picture" not in places(80, 24, needs)


@pytest.mark.parametrize("size", [(60, 18), (80, 24), (160, 48)])
def test_the_text_panes_stay_put_when_the_answer_appears(size):
    before = places(*size, Needs(has_second_picture=True))
    after = places(*size, Needs(has_second_picture=True, beside=Size(40, 6)))
    assert all(before[name] == after[name] for name in ("trail", "clauses", "events"))
