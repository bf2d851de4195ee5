"""These names have a special meaning in LaTeX, Markdown, DOT, SVG or a spreadsheet."""

import shutil

import pytest

from sattui.formula.cnf import Formula
from sattui.formula.write_dimacs import dimacs_lines

ASCII_NAMES = [
    r"\input{x}", "50%_of$a&b#", "<b>x</b>", 'a"]-->b;', "```", r"a\|b*c*", "=SUM(A1)", r"\N&amp;",
    "[a](b)^^5c~",
]  # fmt: skip
UNICODE_NAMES = ["é", "Ωmega₁", "雪", "снег", "😀", "łódź", "x" * 90, "ß≠ÿ", "אב"]
FILE_NAME = "a_b%$#&{x}<i>`é雪.cnf"
# A run on these has one conflict, and shows every variable in a graph.
CLAUSES = [
    (-1, -2), (-1, -3), (-2, -3), (-4, -5), (-4, -6), (-5, -6), (-7, -8), (-7, -9), (-8, -9),
    (1, 4, 7), (2, 5, 8), (3, 6, 9), (8, -9),
]  # fmt: skip


def needs(*programs):
    missing = [program for program in programs if not shutil.which(program)]
    return pytest.mark.skipif(bool(missing), reason=f"not installed: {', '.join(missing)}")


def written(formula, path):
    path.write_text("".join(dimacs_lines(formula)), encoding="utf-8")
    return path


def awkward_file(folder, names=ASCII_NAMES):
    return written(Formula(CLAUSES, names=dict(enumerate(names, 1))), folder / FILE_NAME)
