"""The screens of `w`, of graph-based backjumping and of the scores that count neighbours."""

from sattui import Options, solve
from sattui.tui.rendering.display_settings import DisplaySettings
from tests.tui.driving import stepping

SMALL = [[-1, 2, 3], [-1, 4], [-4, 1], [-4, -1]]


async def test_watch_by_watch():
    async with stepping(SMALL) as user:
        await user.press("d 1")
        assert user.pane(".side")[0] == "Waiting to propagate: 1"
        for sentence in [
            "Propagate 1: it makes -1 false. Visit only the clauses that watch -1: 0, 1 and 3.",
            "Visit clause 0: its watch -1 is false, so the watch moves to 3",
            "Only 4 is left, so the clause will force it.",
            "Clause 1 forces 4",
            "The other watch, -4, is false too: a conflict.",
        ]:
            await user.press("w")
            assert sentence in user.text
            assert user.app.main.picture.kind == "watches" and "w next visit" in user.rows[-1]
        assert "3 visits so far" in user.text
        await user.press("W W W")
        assert "▶-1 is watched by clauses 1 3 (clause 0 moved)" in " ".join(user.pane(".side"))
        await user.press("c c")
        assert "Going back moved no watch." in user.text


async def test_the_screen_alone_says_why_a_watch_moved():
    async with stepping("watches.cnf", notation="textbook") as user:
        await user.press("w w w w w w w")
        assert user.pane("#picture")[:4] == [
            "false false unset unset unset",
            "¬x1 ∨ ¬x2 ∨ ¬x3 ∨ ¬x4 ∨ x5",
            "tried ↑old ↑watch ↑new",
            "╰─── moves ──▶╯",
        ]
        assert "its watch ¬x2 is false, so the watch moves to ¬x4, the first" in user.text
        assert "▶¬x2 is watched by C1 C4 (C0 moved)" in " ".join(user.pane(".side"))


async def test_backjumping_shows_its_culprits_and_the_skipped_decisions():
    async with stepping("thrashing.cnf", algorithm="backjumping", notation="textbook") as user:
        await user.press("c c c")
        assert "Flip ●[x1@1], the latest to blame." in user.text
        assert "Skip [x2@2], [x3@3], [x4@4] and [x5@5]" in user.text
        await user.press("G")
        assert "Variables that share a clause" in user.text and "✗ ●[x1@1]" in user.text


async def test_the_scores_pane_brings_the_graph_of_neighbours_in_ascii_too():
    display = DisplaySettings(glyphs="ascii", notation_style="textbook")
    options = {"heuristic": "most-constrained", "display": display}
    async with stepping("thrashing.cnf", size=(160, 48), **options) as user:
        await user.press("2")
        picture = " ".join(user.rows)
        assert ">x1: 4" in picture and "x6: 2" in picture and "===" in picture
        assert picture.isascii() and "?" not in "".join(user.rows[:-1])


async def test_occurrence_lists_are_stepped_and_counted():
    async with stepping("watches.cnf", notation="textbook", propagation="occurrences") as user:
        await user.press("w w")
        assert "Visit every clause that has ¬x1: C0, C1 and C3." in user.text
        assert "Occurrences" in user.text and "▶¬x1 occurs in C0 C1 C3" in user.pane(".side")
        await user.press("w w w W")
        assert "Visit to C1: nothing is forced" in user.text and "2 visits so far" in user.text


async def test_the_ways_to_propagate_are_compared_by_their_visits():
    async with stepping("random.cnf", algorithm="dpll", watch_rule="move") as user:
        formula = user.timeline.formula
        await user.press("V")
        await user.until(lambda: user.text.count("UNSAT") == 4)
        for name, way in (("Scan", "scan"), ("Occurrences", "occurrences"), ("Watches", "watched")):
            visits = solve(formula, Options(algorithm="dpll", propagation=way)).stats.visits
            assert any(name in row and f" {visits:,} " in row for row in user.rows)
        assert "▶ Moving watches" in user.text
        await user.press("up up enter")
        assert str(user.timeline.options) == "--algorithm dpll --propagation occurrences"
