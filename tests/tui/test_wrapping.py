import random

from hypothesis import given
from hypothesis import strategies as st

from sattui.explain.markup import Line, mark, plain, width
from sattui.tui.rendering import wrapping
from sattui.tui.rendering.display_settings import DisplaySettings
from sattui.tui.rendering.painter import Painter
from sattui.tui.rendering.viewport import Place, Viewport

WORDS = st.lists(st.text("ab-1変", max_size=30).map(lambda word: mark("true", word)), max_size=12)


@given(WORDS, st.sampled_from(["", "12 ", "a head that is very wide "]), st.integers(8, 40))
def test_no_row_is_too_wide_and_nothing_is_lost(words, head, cells):
    rows = wrapping.wrap(Line(" ".join(words), head), cells)
    assert all(width(row.text) == row.cells <= cells for row in rows)
    shown = "".join(plain(row.text) for row in rows)
    assert shown.replace(" ", "") == plain(head + "".join(words)).replace(" ", "")


def test_a_long_line_that_grows_and_shrinks_wraps_as_it_would_afresh():
    dice, words = random.Random(0), []
    for _ in range(200):
        del words[len(words) - dice.choice([0, 0, 1, 40]) :]
        words += (
            mark("true", "x" * dice.choice([1, 3, 6, 6, 70])) for _ in range(dice.randrange(60))
        )
        line = Line(" ".join(words), hang="  ")
        assert wrapping.wrap(line, 47) == wrapping._wrap(line, 47)
    assert wrapping._starts


@given(st.lists(st.integers(1, 9), min_size=1, max_size=20), st.integers(1, 8), st.data())
def test_a_viewport_shows_what_is_revealed_and_stays_full(lengths, height, data):
    view = Viewport(Painter(DisplaySettings()))
    places = [Place(line, row) for line, length in enumerate(lengths) for row in range(length)]
    for _ in range(4):
        view.fill([Line(" ".join(["word"] * length)) for length in lengths], 4, height)
        wanted = data.draw(st.sampled_from(places))
        view.reveal(wanted, wanted, margin=height // 4)
        shown, top = [place for place, _ in view.visible()], places.index(view.top)
        assert wanted in shown
        assert shown == places[top : top + height] and len(shown) == min(height, len(places))
