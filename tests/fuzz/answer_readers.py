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

with atheris.instrument_imports(include=["sattui.classroom"]):
    from sattui import InputError, Options, parse_formula
    from sattui.classroom.marking import conventions, mark_sheet
    from sattui.classroom.marking.describe import described_lines
    from sattui.classroom.marking.mark_trace import Rules
    from sattui.classroom.marking.read_trace import TraceReader
    from sattui.explain.notation import Notation

from tests.classroom.test_trace_samples import FORMULA, RUNS, samples

FORMULAS = [
    *[FORMULA] * 5,
    parse_formula("ω1: p ∨ c\nω2: ¬p ∨ x2\nω3: ¬x2 ∨ ¬p\nω4: ¬c ∨ x1\nω5: ¬c ∨ ¬x1"),
    parse_formula("(p = q | r) & q = s & p != s"),
]
SAMPLES = [*RUNS.values(), *(text for name in RUNS for text in samples(name).values())]
WORDS = [word for text in SAMPLES for word in re.findall(r"\w+|\W", text)]


def mark(data):
    text = data.decode(errors="ignore")
    formula = FORMULAS[len(data) % len(FORMULAS)]
    options = Options(algorithm="dpll" if len(data) % 2 else "cdcl", first_clause_number=1)
    notation = Notation(formula, 1, style="textbook")
    try:
        trace = TraceReader(formula).read(text, "answer")
    except InputError as error:
        assert error.cause and error.line
        return
    list(described_lines(trace, notation))
    found = conventions.mark(trace, notation, Rules(options, abstract=len(data) % 3 == 0))
    assert found.result != "wrong" or (found.why and found.place)
    list(mark_sheet.report(trace.answer, found))


def mutate(data, most, seed):
    """Changed bytes seldom make a word, so most changes move whole words and lines."""
    rng = Random(seed)
    if rng.random() < 0.2:
        return atheris.Mutate(data, most)
    by_line = rng.random() < 0.4
    pieces = re.findall(r".*\n?" if by_line else r"\w+|\W", data.decode(errors="ignore"))
    spare = rng.choice(SAMPLES).splitlines(keepends=True) if by_line else WORDS
    at = rng.randint(0, len(pieces))
    pieces[at : at + rng.randint(0, 2)] = rng.choices(spare, k=rng.randint(0, 2))
    return "".join(pieces).encode()[:most]


def main():
    with TemporaryDirectory() as folder:
        for number, sample in enumerate(SAMPLES):
            Path(folder, str(number)).write_text(sample, encoding="utf-8")
        arguments = [sys.argv[0], "-timeout=10", "-max_len=900", *sys.argv[1:], folder]
        atheris.Setup(arguments, mark, custom_mutator=mutate)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
