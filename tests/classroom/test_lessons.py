"""Lesson files: the tour's own, and the mistakes that a teacher can make in one."""

import re
from pathlib import Path
from random import Random
from textwrap import dedent

import pytest

from sattui.classroom.tour.catalogue import lessons_done, note_done, tour_lessons
from sattui.classroom.tour.facts import FACTS
from sattui.classroom.tour.lesson import PANES, Ask, Press, Satisfy
from sattui.classroom.tour.lesson_file import KEYWORDS
from sattui.classroom.tour.lesson_player import LessonPlayer
from sattui.classroom.tour.lesson_reader import read_lesson
from sattui.classroom.tour.values import NUMBER
from sattui.cli import tour
from sattui.explain.markup import plain
from sattui.support.errors import InputError, UsageError
from sattui.support.user_folders import state_folder

LESSONS = tour_lessons()
START = "title: T\nformula:\n    -1 2\n    -1 -2\n\n"  # The first page starts on line 6.
MANUAL = (Path(__file__).parents[2] / "docs" / "tour.md").read_text(encoding="utf-8")


def lesson_of(tmp_path, text):
    path = tmp_path / "lesson.txt"
    path.write_text(text, encoding="utf-8")
    return read_lesson(path)


@pytest.mark.parametrize("listed", LESSONS, ids=lambda lesson: lesson.path.stem)
def test_a_lesson_of_the_tour_says_little_on_each_page_and_asks_often(listed):
    lesson = read_lesson(listed.path)
    assert not lesson.warnings and 10 <= len(lesson.pages) <= 16
    assert sum(isinstance(page.task, Ask | Satisfy) for page in lesson.pages) >= 3
    for page in lesson.pages:
        assert len(re.findall(r"[.?](?: |$)", plain(page.text))) <= 3, plain(page.text)
        if isinstance(page.task, Ask):
            # After "Your answer, C1, is not right", such a word would seem to mean C1.
            assert not re.match(r"(It|Its|They|This|That)\b", plain(page.task.hint))


@pytest.mark.parametrize(
    ("typed", "number"),
    [
        *((half, 0.5) for half in ("0.5", "0,5", ".5", "1/2", "1 / 2", "0,500", "0.5 points")),
        ("1,5", 1.5),
        ("1,024", 1024),
        ("level 2.", 2),
    ],
)
def test_a_number_may_be_a_fraction_or_have_a_decimal_comma(typed, number):
    assert NUMBER.read(None, typed) == (number,)


@pytest.mark.parametrize("typed", ["1/0", "1,2,3", "half", "."])
def test_what_is_no_number_is_refused(typed):
    with pytest.raises(UsageError, match="write it like"):
        NUMBER.read(None, typed)


def test_the_request_for_a_key_counts_the_keys_and_says_what_this_one_will_do(tmp_path):
    player = LessonPlayer(lesson_of(tmp_path, START + "say: Go.\npress: w w w c c c"))
    requests = []
    while isinstance(player.page.task, Press):
        requests.append(plain(player.key_request))
        player.press_next_key()
    assert requests == [
        "Press w (1 of 6) to let the solver decide.",
        "Press w (2 of 6) to see which clauses get a visit.",
        "Press w (3 of 6) for the next visit.",
        "Press c (4 of 6) to run to the next conflict.",
        "Press c (5 of 6) to let the solver go back from this conflict.",
        "Press c (6 of 6) to run to the end.",
    ]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("sai: Hello", 6, "did you mean say:?"),
        ("say: Hello\nworld", 7, "indent a line"),
        ("say: a\nsay: b", 7, "has say: already, on line 6"),
        ("say:", 6, "needs some text"),
        ("say: {conflict}", 6, "did you mean 'conflicts'?"),
        ("say: {x3}", 6, "has no literal 'x3'"),
        ("say: {C2}", 6, "no clause C2"),
        ("say: a { b", 6, "has no partner"),
        ("say: {first UIP}", 6, "no conflict yet"),
        ("say: {level of x1}", 6, "has no value"),
        ("do: c\ncheck: conflicts = 2", 7, "'conflicts' is 1, and not 2"),
        ("check: conflicts", 6, "expected two parts"),
        ("keep: level = conflicts", 6, "name of a fact already"),
        ("press: z", 6, "cannot use the key 'z'"),
        ("press: e e", 6, "the run is over"),
        ("press: d\nask: Why?", 7, "has a task already"),
        ("ask: Why?\nhint: So.", 6, "needs an answer:"),
        ("say: a\nanswer: level", 7, "has no ask:"),
        ("do: d\ndecide: x2", 7, "not a decision"),
        ("satisfy: Try.", 6, "--algorithm backtracking"),
        ("hide: trail", 6, "'trail' cannot be hidden"),
        ("show: grph", 6, "no pane 'grph'"),
        ("show: graph, unmarked graph", 6, "named twice"),
        ("say: a\nlook: tree", 7, "'tree' is not on this page"),
        ("say: a\nshow: resolution", 7, "stands at a conflict"),
        ("say: a\ndo: c\nstep: 2", 8, "from 0 to 1"),
        ("options: --algorithm fast", 6, "--algorithm is one of"),
        ("options: --algoritm dpll", 6, "no solver option '--algoritm'"),
        ("title: Again", 6, "belongs at the start"),
        ("file: missing.cnf", 6, "missing.cnf"),
        ("formula:\n    a | b\n# A remark.\n    a & & b", 9, "expected"),
    ],
)
def test_a_mistake_gets_its_line_and_cause(tmp_path, text, line, cause):
    with pytest.raises(InputError) as raised:
        lesson_of(tmp_path, START + text)
    assert raised.value.line == line and cause in raised.value.cause


def test_a_damaged_lesson_is_read_or_refused_but_never_crashes(tmp_path):
    rng = Random(1)
    for _ in range(60):
        lines = rng.choice(LESSONS).path.read_text(encoding="utf-8").split("\n")
        lines[rng.randrange(len(lines))] = rng.choice(lines)
        del lines[rng.randrange(len(lines))]
        try:
            assert lesson_of(tmp_path, "\n".join(lines)).pages
        except InputError as error:
            assert error.line


def test_facts_come_from_the_run_that_the_file_and_the_options_give(tmp_path):
    (tmp_path / "f.cnf").write_text("p cnf 2 2\n-1 2 0\n-1 -2 0\n")
    lesson = lesson_of(
        tmp_path,
        "title: T\nfile: f.cnf\n\ndo: c\nkeep: first = learned clause\n\n"
        "options: --decide=-1 --first-clause-number 1\ndo: e\n"
        "say: {first}; {trail}; {literals of C1}; {conflicts}\n",
    )
    assert [plain(page.text) for page in lesson.pages] == ["¬x1; ¬x1 and x2; ¬x1 ∨ x2; 0"]


def player_at(number, is_wanted):
    player = LessonPlayer(read_lesson(LESSONS[number - 1].path))
    while not is_wanted(player.page.task):
        player.forward()
    return player


@pytest.mark.parametrize(
    ("typed", "reply"),
    [
        ("-x2 -x5", "Right"),
        ("(¬x5 ∨ ¬x2)", "Right"),
        ("not x2 and not x5", "Right"),
        ("-5, -2", "Right"),
        ("x2 x5", "check the signs"),
        ("-x5", "only a part"),
        ("-x5 -x1", "Your answer, ¬x5 ∨ ¬x1, is not right. Hint: The clause must"),
        ("C3", "C3 is the name of a clause, but here you type literals"),
        ("x99", "? "),
        ("", "answer first"),
    ],
)
def test_an_answer_may_be_typed_in_many_ways(typed, reply):
    player = player_at(6, lambda task: isinstance(task, Ask))
    player.answer(typed)
    assert reply in plain(player.praise + player.remark)
    assert player.number == (reply == "Right")


def test_a_formula_is_satisfied_by_hand_with_a_mistake_on_the_way():
    player = player_at(1, lambda task: isinstance(task, Satisfy))

    def trail_after(text):
        player.answer(text)
        return plain(player.notation.lits(e.lit for e in player.point.timeline().moment.trail))

    assert trail_after("Ann") == "ann" and "Not satisfied yet: C1, C2" in plain(player.remark)
    assert trail_after("-cem") == trail_after("bob") == "ann ¬cem"
    assert "C1 is false" in plain(player.remark)
    assert trail_after("-ann -bob") == "¬ann ¬cem ¬bob"
    player.back()
    assert trail_after("bob dia") == "¬ann ¬cem bob dia" and player.question is None


@pytest.mark.parametrize("record", ["", "[", "7", '{"done": 7}', '{"done": [[]]}'])
def test_a_damaged_record_of_lessons_is_replaced(record):
    state_folder().mkdir(parents=True)
    (state_folder() / "tour.json").write_text(record)
    note_done(LESSONS[0])
    assert lessons_done() == {LESSONS[0].path.name}


def test_a_printed_lesson_can_be_checked(sattui, tmp_path):
    path = tmp_path / "copy.txt"
    text = sattui("tour", 2, "--print").out
    path.write_text(text, encoding="utf-8")
    assert sattui("tour", path, "--check") == (0, "Backtracking: 14 pages, no mistake found\n", "")
    path.write_text(text.replace("    -bob -cem\n", "    bob -cem\n"), encoding="utf-8")
    refused = sattui("tour", path)
    assert refused.status == 1 and re.match(r"error: .*copy.txt, line \d+: ", refused.err)
    assert sattui("tour", 9).status == sattui("tour", "--print").status == 2


def test_the_samples_in_the_help_and_the_manual_are_lessons(tmp_path):
    in_help = dedent(tour.__doc__.partition("each page:\n")[2])
    in_manual = re.search(r"```text\n(title:.*?)```", MANUAL, re.DOTALL)[1]
    for text in (in_help, in_manual):
        lesson = lesson_of(tmp_path, text)
        assert (len(lesson.pages), lesson.warnings) == (3, ())
    with pytest.raises(InputError) as raised:
        lesson_of(tmp_path, in_manual.replace("-1 2 0", "1 2 0"))
    assert f"line {raised.value.line}: {raised.value.cause}" in MANUAL


def test_the_manual_has_every_lesson_keyword_pane_and_fact():
    names = [*(f"`{word}:`" for word in KEYWORDS), *(f"`{name}`" for name in (*PANES, *FACTS))]
    names += [lesson.title for lesson in LESSONS]
    assert [name for name in names if name not in MANUAL] == []
