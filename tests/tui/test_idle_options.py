"""An option whose technique is off is dimmed in the settings, and the stepper warns about it."""

from sattui.solver.option_table import TABLE
from tests.tui.driving import stepping

WARNING = "warning: --var-decay has no effect here: it needs --heuristic vsids"


def dimmed(user):
    """Return the names of the options that the settings screen dims."""
    first_words = [words[0].strip() for words in user.words_in(".overlay", "faint")]
    return {word for word in first_words if word.replace("-", "_") in TABLE}


async def go_to(user, name):
    await user.press("home " + "down " * list(TABLE).index(name))


async def test_a_dimmed_option_says_why_and_can_still_be_changed():
    async with stepping(size=(80, 40)) as user:
        await user.press("s")
        before = dimmed(user)
        assert before == {
            "first-phase", "restart-first", "restart-factor", "forget-first",
            "var-decay", "clause-decay", "random-frequency", "seed",
        }  # fmt: skip
        await go_to(user, "forget_first")
        assert "It has no effect now: it needs --forget." in user.text
        await user.press("right")
        await user.answer("7")
        assert "forget-first 7" in user.text

        await user.press("up right down")
        assert before - dimmed(user) == {"forget-first", "clause-decay"}
        assert "no effect" not in user.text

        await user.press("up right enter")
        assert user.timeline.options.forget_first == 7
        assert "warning: --forget-first has no effect here: it needs --forget" in user.text


async def test_the_warning_shows_at_the_start_and_under_the_about_key():
    async with stepping(var_decay=0.5) as user:
        assert WARNING in user.text
        await user.press("right")
        assert WARNING not in user.text
        await user.press("!")
        assert WARNING in user.text
