"""The tour on the screen: every lesson is played to its end, as a student would."""

import re
from functools import cache

import pytest

from sattui.classroom.tour.catalogue import lessons_done, tour_lessons
from sattui.classroom.tour.key_effects import USUAL_EFFECTS
from sattui.classroom.tour.lesson import Ask, Decide, Satisfy
from sattui.classroom.tour.lesson_reader import read_lesson
from sattui.classroom.tour.run_point import KEYS, RunPoint
from sattui.explain.markup import mark, plain, spans
from sattui.tui.rendering.display_settings import DisplaySettings
from sattui.tui.tour_app import LessonApp, TourApp
from tests.tui.driving import running, stepping

LESSONS = tour_lessons()
SMALL = (80, 24)


def touring(number=None, size=SMALL, glyphs="full"):
    first = LESSONS[number - 1] if number else None
    return running(TourApp(DisplaySettings(glyphs=glyphs), first), size)


async def type_quickly(user, *keys):
    """Hand the keys to the screen together. Pilot would wait for a paint after each letter."""
    for name in keys:
        user.app.screen.press("space" if name in (" ", "Space") else name)
    await user.pilot.pause()


def right_keys(player):
    task, notation = player.page.task, player.notation
    if not player.question:
        return player.keys_to_press[:1] or ["enter"]
    if isinstance(task, Ask):
        return [*plain(task.answer.written(notation)), "enter"]
    lits = [task.lit] if isinstance(task, Decide) else task.model
    return [*" ".join(map(notation.to_type, lits)), "enter"]


@cache
def pages_that_explain():
    """Return the lesson and the page at which each term is first in bold."""
    places = {}
    for lesson in LESSONS:
        text = " ".join(lesson.path.read_text(encoding="utf-8").split())
        pages = [page.text for page in read_lesson(lesson.path).pages]
        for term in re.findall(r"\*(.*?)\*", text):
            number = next(n for n, page in enumerate(pages) if mark("heading", term) in page)
            places.setdefault(term, (lesson.number, number))
    return places


def assert_no_term_comes_too_early(user, place):
    """The list of lessons and its titles may name what is to come, but the panes may not."""
    screen = user.app.screen
    around = " ".join([user.rows[0], *user.rows[1 + screen.box.size.height : -1]])
    later = [term for term, explained in pages_that_explain().items() if explained > place]
    assert [term for term in later if re.search(rf"(?i)\b{term}", around)] == [], user.rows
    assert not re.search("earlier trail|event [0-9]", around)


def assert_points_at_something_in_view(screen, with_words):
    look = screen.player.page.look
    if look is None:
        return
    pane = screen.query_one(f"#{look.pane}")
    if look.pane != "status":
        assert pane in screen.panes and plain(pane.rows[0]).startswith("┏")
    lit = "".join(text for row in pane.rows for text, roles in spans(row) if "cursor" in roles)
    lit = " ".join(lit.split())  # Some spaces on the screen are of the kind that does not break.
    assert not with_words or [word for word in look.words if word not in lit] == [], pane.rows


@pytest.mark.parametrize("number", [lesson.number for lesson in LESSONS])
@pytest.mark.parametrize(
    ("size", "glyphs"), [(SMALL, "full"), (SMALL, "ascii"), ((60, 18), "full")]
)
async def test_a_lesson_is_played_to_its_end_with_a_wrong_key_on_the_way(number, size, glyphs):
    async with touring(number, size, glyphs) as user:
        screen = user.app.screen
        player, seen, was_wrong = screen.player, set(), False
        while True:
            if player.number not in seen:
                seen.add(player.number)
                assert_points_at_something_in_view(screen, with_words=size == SMALL)
                if number > 1 or player.number > 4:  # The first pages name the Clauses pane.
                    assert_no_term_comes_too_early(user, (number, player.number))
            assert screen.box.view.bottom == screen.box.view.end, "all the text is in view"
            assert size != SMALL or screen.box.size.height == 7, user.text
            if glyphs == "ascii":
                assert user.text.isascii() and "\\x" not in user.text and "\\u" not in user.text
            if player.is_at_end:
                break
            if not (was_wrong or player.question) and player.number > 1:
                was_wrong, before = True, (player.number, player.point)
                await user.press("z")
                assert "Not that key" in user.text and (player.number, player.point) == before
            is_question = isinstance(player.page.task, Ask | Satisfy) and player.question
            await type_quickly(user, *right_keys(player))
            assert not is_question or "Right" in user.text or "found a model" in user.text
        assert was_wrong and "Lesson done" in user.text
    assert lessons_done() == {LESSONS[number - 1].path.name}


async def test_the_list_remembers_and_each_lesson_leads_to_the_next():
    async with touring() as user:
        await user.press("3")
        while not user.app.screen.player.is_at_end:
            await type_quickly(user, *right_keys(user.app.screen.player))
        await user.press("s r c a")
        assert "Conflict analysis" not in user.text and "q lesson" in user.text
        await user.press("q enter")
        assert "Lesson 4: Thrashing" in user.text
        await user.press("escape q")
        assert user.app.return_code == 0
    async with touring() as user:
        assert [row for row in user.pane("#menu") if "done" in row] == [
            "3 Unit propagation and DPLL ✓ done"
        ]


async def test_a_wrong_answer_gets_a_hint_and_going_back_restores_the_run():
    async with touring(2) as user:
        await user.press("space right")
        await user.answer("C1")
        assert "C1, is not right. Hint: Find the" in user.text and "page 3 of" in user.text
        await user.answer("bob cem")
        assert user.app.screen.box.field.text == ""
        assert "one clause, such as C0" in user.text
        await user.press("=")
        assert "The answer: C2." in user.text and "1 conflict" in user.rows[0]
        await user.press("left left")
        assert "page 2 of" in user.text and user.pane("#trail") == ["level 1", "ann", "decided"]
        await user.press("right right ? g")
        assert "asserting" in user.text and "In this run" not in user.text
        await user.press("q")
        assert "page 4 of" in user.text


async def test_the_tour_is_the_first_row_of_the_picker_and_leads_back_to_it():
    async with stepping(None) as user:
        await user.press("enter enter")
        assert "Lesson 1: Clauses and models" in user.text
        await user.press("escape q")
        assert "Take the tour" in user.text
    async with stepping() as user:
        await user.press("c o enter 5 escape q escape")
        assert user.app.screen is user.app.main and user.timeline.position == 10


async def test_a_teachers_lesson_runs_alone_and_its_text_stays_text(tmp_path):
    path = tmp_path / "own.txt"
    path.write_text(
        "title: [b]Mine\nnotation: dimacs\nformula: (a | b) & (!a | b) & !b\n"
        "show: answer, statistics + watches\ndo: e\nsay: [red]{result} \x1b[2J {{a}}\n"
    )
    async with running(LessonApp(DisplaySettings(), read_lesson(path)), (160, 48)) as user:
        assert "[b]Mine" in user.text and "[red]UNSAT \\x1b[2J {a}" in user.text
        await user.press("s a enter q")
        assert "[b]Mine" in user.text
        await user.press("enter")
        assert user.app.return_code == 0
    assert lessons_done() == set()


async def test_a_lessons_keys_lead_where_the_steppers_keys_do():
    assert set(USUAL_EFFECTS) == set(KEYS)
    async with stepping() as user:
        point = RunPoint(user.timeline.formula, user.timeline.options)
        for name in ["d", "w", "w", "W", "u", "Space", "c", "c", "U", "e", "D", "C", "r"]:
            await type_quickly(user, name)
            point = point.after_key(name)
            timeline = user.timeline
            assert (point.position, point.fine_steps) == (
                timeline.position,
                timeline.steps_past_event,
            )
