"""This harness fuzzes the readers of formulas. Any text must give a formula or an InputError.

It needs `pip install atheris`, and is not a part of the test suite. To run it for two minutes:

    python -m tests.fuzz.formula_readers -max_total_time=120
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import atheris

# The modules that sattui imports late are named here, so that their branches are followed too.
with atheris.instrument_imports(include=["sattui"]):
    import sattui.formula.formats.knuth
    import sattui.formula.formats.logic_formula
    import sattui.formula.notations.sheet  # noqa: F401
    from sattui import InputError, parse_formula
    from sattui.formula.cnf import is_name
    from sattui.formula.read import FORMATS

from tests.formula.notation_printers import CNF_PRINTERS
from tests.formula.test_notations import SAME_TWO_CLAUSES

INPUT_FORMATS = [None] * 12 + list(FORMATS)  # Most users let the content decide.


def read(data):
    text = data.decode(errors="ignore")
    try:
        formula = parse_formula(text, input_format=INPUT_FORMATS[len(data) % len(INPUT_FORMATS)])
    except InputError as error:
        assert error.cause
        return
    assert all(0 not in clause for clause in formula.clauses)
    assert all(map(is_name, formula.names.values()))
    assert len(set(formula.names.values())) == len(formula.names)
    assert set(formula.labels) <= set(range(len(formula.clauses)))


def samples():
    yield from (row.replace("⏎", "\n") for row in SAME_TWO_CLAUSES.strip().split("\n"))
    yield from (write([[1, -2], [-1, 2, 3], [-3]]) for write in CNF_PRINTERS.values())
    yield "p cnf 2 2\nc 1 rain\n1 -2 0\n2 0"
    yield "f(a, g(b)) = c & (a != b | p)"


def main():
    with TemporaryDirectory() as folder:
        for number, sample in enumerate(samples()):
            Path(folder, str(number)).write_text(sample, encoding="utf-8")
        atheris.Setup([sys.argv[0], "-timeout=5", "-max_len=400", *sys.argv[1:], folder], read)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
