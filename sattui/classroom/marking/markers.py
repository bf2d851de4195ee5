"""There is one marker for each kind of answer. It reads a text, and gives a mark."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import NamedTuple

from sattui.classroom.marking import other_kinds
from sattui.classroom.marking.mark import Mark
from sattui.classroom.marking.read_trace import TraceReader
from sattui.classroom.marking.trace import conventions, describe
from sattui.classroom.marking.trace.mark_trace import Rules
from sattui.classroom.marking.written import WrittenAnswer
from sattui.classroom.rules.model_search import TooHard
from sattui.explain.notation import Notation
from sattui.formula.cnf import Formula
from sattui.support.errors import InputError


class Marked(NamedTuple):
    answer: WrittenAnswer
    mark: Mark
    reading: Iterable[tuple[int, str]]  # This has the number of each line, and what it says.


class Exercise(NamedTuple):
    """What the answers are marked against."""

    formula: Formula
    rules: Rules
    # This returns the notation of the report. It is told whether the answer is in DIMACS style.
    notation: Callable[[bool], Notation]


Marker = Callable[[str, str], Marked]  # It takes the text of an answer, and its source.


def _trace_marker(exercise: Exercise) -> Marker:
    reader = TraceReader(exercise.formula)

    def marked(text: str, source: str) -> Marked:
        try:
            trace = reader.read(text, source)
        except InputError as error:
            raise other_kinds.error_with_flag(error, text, _other_marks(exercise, text)) from None
        notation = exercise.notation(bool(trace.numbers) or not trace.is_in_words)
        mark: Mark = conventions.mark(trace, notation, exercise.rules)
        if mark.result == "wrong" and not (trace.marks_decisions or mark.conclusion):
            mark = other_kinds.mark_with_flag(mark, text, _other_marks(exercise, text))
        return Marked(trace.answer, mark, describe.described_lines(trace, notation))

    return marked


# The next three functions import their modules late, so that a trace does not wait for them.
def _proof_marker(exercise: Exercise) -> Marker:
    from sattui.classroom.marking.resolution.mark_proof import described_lines, mark_proof
    from sattui.classroom.marking.resolution.proof_reader import ProofReader

    reader = ProofReader(exercise.formula)

    def marked(text: str, source: str) -> Marked:
        proof = reader.read(text, source)
        notation = exercise.notation(bool(proof.numbers))
        return Marked(proof.answer, mark_proof(proof, notation), described_lines(proof, notation))

    return marked


def _conversion_marker(exercise: Exercise) -> Marker:
    from sattui.classroom.marking.cnf.conversion_reader import ConversionReader
    from sattui.classroom.marking.cnf.mark_conversion import described_lines, mark_conversion

    reader = ConversionReader(exercise.formula)
    notation = exercise.notation(False)

    def marked(text: str, source: str) -> Marked:
        conversion = reader.read(text, source)
        mark = mark_conversion(conversion, notation)
        return Marked(conversion.answer, mark, described_lines(conversion, notation))

    return marked


def _model_marker(exercise: Exercise) -> Marker:
    from sattui.classroom.marking.model.mark_model import described_lines, mark_model
    from sattui.classroom.marking.model.model_reader import ModelReader

    reader = ModelReader(exercise.formula)

    def marked(text: str, source: str) -> Marked:
        model = reader.read(text, source)
        notation = exercise.notation(bool(model.numbers))
        return Marked(model.answer, mark_model(model, notation), described_lines(model, notation))

    return marked


_MARKERS = {
    "trace": _trace_marker,
    "resolution": _proof_marker,
    "cnf": _conversion_marker,
    "model": _model_marker,
}
ANSWER_KINDS = tuple(_MARKERS)


def marker_for(kind: str, exercise: Exercise) -> Marker:
    """Return the marker for one of ANSWER_KINDS. The only error that it raises is InputError."""
    marker = _MARKERS[kind](exercise)

    def marked(text: str, source: str) -> Marked:
        try:
            return marker(text, source)
        except TooHard:
            cause = "this answer is too hard for sattui's solver to judge, so it gets no mark"
            raise InputError(source, cause) from None

    return marked


def _other_marks(exercise: Exercise, text: str) -> dict[str, Mark]:
    """Return the mark of `text` for each kind that it can be read as, other than a trace."""
    marks = {}
    for kind in other_kinds.NOUNS:
        with suppress(InputError, TooHard):
            marks[kind] = _MARKERS[kind](exercise)(text, "").mark
    return marks
