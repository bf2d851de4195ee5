"""These tests type and paste formulas into the picker, which shows how it reads them."""

from tests.tui.driving import stepping


async def test_a_named_formula_is_shown_as_clauses_before_it_opens():
    async with stepping(None) as user:
        user.app.screen.paste("F = (p ∨ q ∨ ¬r) ∧ (¬p ∨")
        await user.until(lambda: "Not a formula yet: expected a variable" in user.text)
        user.app.screen.paste(" r).")
        await user.until(lambda: "F is read as 2 clauses with 3 variables: p, q, r" in user.text)
        assert "p q -r" in user.text
        await user.press("enter")
        await user.until(lambda: "formula F · CDCL · 2 clauses" in user.rows[0])


async def test_the_reading_has_the_warnings_and_the_brackets():
    async with stepping(None) as user:
        user.app.screen.paste("ψ ≡ a ∨ b ∧ door.open")
        await user.until(lambda: "warning: line 1: 'ψ' is read as a variable" in user.text)
        assert "ψ ↔ (a ∨ (b ∧ door.open))" in user.text


async def test_a_long_formula_leaves_room_for_the_entry():
    async with stepping(None, size=(80, 24)) as user:
        user.app.screen.paste("\n".join(f"a{n} b" for n in range(50)))
        await user.until(lambda: "and 43 more clauses" in user.text)
        assert "Step through this as a formula" in user.text
