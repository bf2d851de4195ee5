"""This harness fuzzes the marking of answers. Any text must give a mark or an InputError.

It needs `pip install atheris`, and is not a part of the test suite. To run it for two minutes:

    python -m tests.fuzz.answer_readers -max_total_time=120
"""

import re
import sys
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import atheris

# The modules that sattui imports late are named here, so that their branches are followed too.
with atheris.instrument_imports(include=["sattui.classroom"]):
    import sattui.classroom.marking.cnf.mark_conversion
    import sattui.classroom.marking.model.mark_model
    import sattui.classroom.marking.resolution.mark_proof  # noqa: F401
    from sattui import InputError, Options, parse_formula
    from sattui.classroom.marking import mark_sheet
    from sattui.classroom.marking.markers import Exercise, marker_for
    from sattui.classroom.marking.trace.mark_trace import Rules
    from sattui.explain.notation import Notation

from tests.classroom import test_mark_cnf, test_mark_model, test_mark_resolution, test_trace_samples
from tests.classroom.students import samples

FORMULA_OF = {
    "trace": test_trace_samples.FORMULA,
    "resolution": test_mark_resolution.FORMULA,
    "cnf": test_mark_cnf.FORMULA,
    "model": test_mark_model.FORMULA,
}
OTHER_FORMULAS = [
    parse_formula("ω1: p ∨ c\nω2: ¬p ∨ x2\nω3: ¬x2 ∨ ¬p\nω4: ¬c ∨ x1\nω5: ¬c ∨ ¬x1"),
    parse_formula("(p = q | r) & q = s & p != s"),
    parse_formula("p cnf 4 3\n1 2 0\n-1 3 0\n-3 0"),
]
KINDS = list(FORMULA_OF)
# The first byte of an input chooses the kind of answer.
SAMPLES = [
    f"{KINDS.index(name) if name in KINDS else 0}{text}"
    for name in ("cdcl", "dpll", "resolution", "cnf", "model")
    for text in samples(name).values()
]
WORDS = [word for text in SAMPLES for word in re.findall(r"\w+|\W", text)]


def mark(data):
    kind = KINDS[data[0] % len(KINDS) if data else 0]
    formulas = [*[FORMULA_OF[kind]] * 8, *OTHER_FORMULAS]
    formula = formulas[len(data) % len(formulas)]
    options = Options(algorithm="dpll" if len(data) % 2 else "cdcl", first_clause_number=1)
    rules = Rules(options, abstract=len(data) % 3 == 0)
    exercise = Exercise(formula, rules, lambda _: Notation(formula, 1, style="textbook"))
    try:
        answer, found, reading = marker_for(kind, exercise)(data[1:].decode(errors="ignore"), "a")
    except InputError as error:
        assert error.cause
        return
    assert found.result != "wrong" or found.why
    list(reading)
    list(mark_sheet.report(answer, found))


def mutate(data, most, seed):
    """Changed bytes seldom make a word, so most changes move whole words and lines."""
    rng = Random(seed)
    if rng.random() < 0.2:
        return atheris.Mutate(data, most)
    by_line = rng.random() < 0.4
    pieces = re.findall(r".*\n?" if by_line else r"\w+|\W", data[1:].decode(errors="ignore"))
    spare = rng.choice(SAMPLES).splitlines(keepends=True) if by_line else WORDS
    at = rng.randint(0, len(pieces))
    pieces[at : at + rng.randint(0, 2)] = rng.choices(spare, k=rng.randint(0, 2))
    return (data[:1] + "".join(pieces).encode())[:most]


def main():
    with TemporaryDirectory() as folder:
        for number, sample in enumerate(SAMPLES):
            Path(folder, str(number)).write_text(sample, encoding="utf-8")
        arguments = [sys.argv[0], "-timeout=10", "-max_len=900", *sys.argv[1:], folder]
        atheris.Setup(arguments, mark, custom_mutator=mutate)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
