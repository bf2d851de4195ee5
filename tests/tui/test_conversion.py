"""The screen of the way to CNF."""

from sattui import parse_formula
from tests.tui.driving import stepping


async def test_each_method_is_shown_and_the_run_keeps_its_clauses():
    formula = parse_formula("(a & b) | (c & d)")
    async with stepping(formula, notation="textbook") as user:
        await user.press("K right")
        assert "t1: ∧ t2: ∧" in user.pane("#tree")
        assert "C3 t1 ∨ ¬a ∨ ¬b if a and b, then t1" in user.pane("#step")
        await user.press("m end")
        assert "Result: 5 clauses, with 2 helpers" in user.text
        await user.press("m right")
        assert "after (a ∨ (c ∧ d)) ∧ (b ∨ (c ∧ d))" in user.pane("#step")
        await user.press("q")
        assert user.timeline.formula.clauses == formula.clauses


async def test_an_explosion_is_refused_with_its_size():
    formula = parse_formula(" | ".join(f"(a{n} & b{n})" for n in range(20)))
    async with stepping(formula, size=(60, 18)) as user:
        await user.press("K m m")
        assert "would give 1,048,576 clauses, while Tseitin's method gives 61." in user.text


async def test_clauses_need_no_conversion():
    async with stepping() as user:
        await user.press("K")
        assert "This formula is in CNF already." in user.text
