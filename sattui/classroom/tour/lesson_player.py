"""A student's way through one lesson. It knows nothing of the screen."""

from sattui.classroom.practice.question import normalise_answer
from sattui.classroom.rules.mistake import sentence
from sattui.classroom.tour.lesson import Ask, Decide, Lesson, Page, Press, Satisfy
from sattui.classroom.tour.run_point import RunPoint
from sattui.classroom.tour.values import LITERAL, LITERALS, near_miss
from sattui.classroom.tour.values_by_hand import ValuesByHand
from sattui.explain.markup import key, mark
from sattui.explain.notation import Notation
from sattui.support.errors import UsageError

RIGHT = mark("true", "✓")
WRONG = mark("conflict", "✗")
UNREADABLE = mark("mode", "?")


class LessonPlayer:
    """The page that the student is on, how far its task has come, and the reply to the last try."""

    def __init__(self, lesson: Lesson) -> None:
        self.lesson = lesson
        self.furthest = 0  # The student has reached this page, and may skip the tasks before it.
        self._open(0)

    def _open(self, number: int, praise: str = "") -> None:
        self.number = number
        self.furthest = max(self.furthest, number)
        self.praise = praise  # This is the reply to the answer that led to this page.
        self.remark = ""  # This is the reply to a try on this page.
        self._keys_pressed = 0
        self._by_hand = ValuesByHand(self.page.point, self.page.notation)

    @property
    def page(self) -> Page:
        return self.lesson.pages[self.number]

    @property
    def notation(self) -> Notation:
        return self.page.notation

    @property
    def is_at_end(self) -> bool:
        return self.number == len(self.lesson.pages) - 1

    @property
    def point(self) -> RunPoint:
        """The point of the run that is on show."""
        task = self.page.task
        if isinstance(task, Press) and self._keys_pressed:
            return task.points[self._keys_pressed - 1]
        return self._by_hand.point

    @property
    def keys_to_press(self) -> tuple[str, ...]:
        task = self.page.task
        return task.keys[self._keys_pressed :] if isinstance(task, Press) else ()

    @property
    def key_request(self) -> str:
        """The sentence that asks for the first key in `keys_to_press`."""
        task, done = self.page.task, self._keys_pressed
        assert isinstance(task, Press)
        count = f" ({done + 1} of {len(task.keys)})" if len(task.keys) > 1 else ""
        return f"Press {key(task.keys[done])}{count} {task.effects[done]}."

    @property
    def question(self) -> tuple[str, str] | None:
        """The words that ask the student to type, and the form of the answer."""
        task, notation = self.page.task, self.notation
        if isinstance(task, Ask):
            return task.question, task.answer.kind.form
        if isinstance(task, Decide):
            return f"Type {key(notation.to_type(task.lit))} and press {key('Enter')}.", ""
        if isinstance(task, Satisfy) and not self._by_hand.is_model:
            return f"Type a literal to make it true, and press {key('Enter')}.", LITERAL.form
        return None

    # Moving between the pages

    def forward(self, praise: str = "") -> None:
        if not self.is_at_end:
            self._open(self.number + 1, praise)

    def back(self) -> None:
        """Take back the latest key or value of this page. If there is none, go back a page."""
        if self._keys_pressed:
            self._keys_pressed -= 1
        elif self._by_hand.lits:
            self._by_hand.take_back()
            self.remark = ""
        else:
            self._open(max(self.number - 1, 0))

    # Doing the task

    def press_next_key(self) -> None:
        """Take the step of the first key in `keys_to_press`."""
        self._keys_pressed += 1
        self.praise = ""
        if not self.keys_to_press:
            self.forward()

    def answer(self, typed: str) -> None:
        """Judge a typed answer."""
        assert self.question
        text = normalise_answer(typed)
        try:
            if not text:
                raise UsageError("type your answer first, and then press Enter")
            self._judge(text)
        except UsageError as error:
            self.remark = f"{UNREADABLE} {sentence(self.notation.text(str(error)))}."

    def _judge(self, text: str) -> None:
        task, notation = self.page.task, self.notation
        if isinstance(task, Ask):
            if task.answer.is_meant_by(notation, text):
                self.forward(f"{RIGHT} {mark('true', 'Right:')} {task.answer.written(notation)}.")
            else:
                verdict = near_miss(task.answer, notation, text)
                self.remark = f"{WRONG} {verdict} {mark('mode', 'Hint:')} {task.hint}"
        elif isinstance(task, Decide):
            if LITERAL.read(notation, text) == (task.lit,):
                self.forward()
            else:
                self.remark = (
                    f"{WRONG} On this page, please type {key(notation.to_type(task.lit))}."
                )
        elif isinstance(task, Satisfy):
            self._give_values(LITERALS.read(notation, text), task)

    def _give_values(self, lits: tuple[int, ...], task: Satisfy) -> None:
        by_hand = self._by_hand
        by_hand.make_true(lits)
        self.praise = ""
        if by_hand.is_model:
            self.remark = f"{RIGHT} Every clause is satisfied. You have found a model."
        elif false := by_hand.false_clause:
            self.remark = f"{WRONG} {false} is false. {key('←')} takes a value back. {task.hint}"
        else:
            self.remark = f"Not satisfied yet: {by_hand.unsatisfied_clauses}."

    def show_answer(self) -> None:
        """Do the typing task for the student."""
        task, notation = self.page.task, self.notation
        if isinstance(task, Ask):
            self.forward(f"{mark('mode', 'The answer:')} {task.answer.written(notation)}.")
        elif isinstance(task, Satisfy):
            self._by_hand = ValuesByHand(self.page.point, notation)
            self._by_hand.make_true(task.model)
            self.remark = "Here is a model. Check that each clause has a true literal."
        else:
            self.forward()
