"""Sudoku as clauses, from a given puzzle or a random one that has exactly one solution.

A grid is a list of digits, row after row, with 0 for a blank.
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import islice, product
from math import isqrt
from random import Random

from sattui.formula.cnf import Formula
from sattui.formula.generators.cnf_builder import CnfBuilder, require

SIZES = (4, 9)
_USUAL_GIVENS = {4: 5, 9: 30}


def sudoku(
    size: int = 9, givens: int | None = None, puzzle: str | None = None, seed: int = 0
) -> Formula:
    """`puzzle` has a digit or a dot for each cell. Without it, one is made from `seed`."""
    grid = _random_puzzle(size, givens, Random(seed)) if puzzle is None else _typed_puzzle(puzzle)
    size = isqrt(len(grid))
    encoding, digits = CnfBuilder(4 * size**4), range(1, size + 1)
    holds = [
        [encoding.variable(f"r{row}c{column}d{digit}") for digit in digits]
        for row, column in product(digits, digits)
    ]
    for cell, digit in enumerate(grid):
        if digit:
            encoding.add([holds[cell][digit - 1]])
    for choices in holds:
        encoding.exactly_one(choices)
    for group, digit in product(_groups(size), digits):
        encoding.exactly_one([holds[cell][digit - 1] for cell in group])
    rows = (grid[start : start + size] for start in range(0, len(grid), size))
    return encoding.formula(
        "sudoku",
        f"A {size} by {size} sudoku"
        + (f" with one solution (seed {seed})." if not puzzle else "."),
        "rRcCdD is digit D in row R and column C. The givens come first, as one-literal clauses.",
        "Each cell has exactly one digit; each row, column and box has each digit exactly once.",
        *(" ".join(str(digit or ".") for digit in row) for row in rows),
    )


def _typed_puzzle(puzzle: str) -> list[int]:
    cells = re.sub(r"[\s|+,/-]", "", puzzle).replace(".", "0").replace("_", "0")
    require(len(cells) in (16, 81), f"a puzzle has 16 or 81 cells, not {len(cells)}")
    size = isqrt(len(cells))
    rule = f"each cell of the puzzle is a digit from 1 to {size}, or . for a blank"
    require(bool(re.fullmatch(f"[0-{size}]+", cells)), rule)
    return list(map(int, cells))


def _random_puzzle(size: int, givens: int | None, random: Random) -> list[int]:
    """Blank the cells of a full grid in random order, keeping any that the solution needs."""
    require(size in SIZES, "a sudoku's size is 4 or 9")
    givens = _USUAL_GIVENS[size] if givens is None else givens
    require(0 <= givens <= size**2, f"the number of givens is from 0 to {size**2}")
    grid = next(_solutions([0] * size**2, random))
    for cell in random.sample(range(size**2), size**2):
        if size**2 - grid.count(0) > givens:
            digit, grid[cell] = grid[cell], 0
            if len(list(islice(_solutions(grid.copy(), random), 2))) > 1:
                grid[cell] = digit
    return grid


def _solutions(grid: list[int], random: Random) -> Iterator[list[int]]:
    size = isqrt(len(grid))
    options = {
        cell: set(range(1, size + 1)).difference(grid[peer] for peer in _peers(size, cell))
        for cell in range(len(grid))
        if not grid[cell]
    }
    if not options:
        yield grid.copy()
        return
    cell = min(options, key=lambda cell: len(options[cell]))
    for digit in random.sample(sorted(options[cell]), len(options[cell])):
        grid[cell] = digit
        yield from _solutions(grid, random)
    grid[cell] = 0


@cache
def _peers(size: int, cell: int) -> set[int]:
    return {peer for group in _groups(size) if cell in group for peer in group}


def _groups(size: int) -> list[list[int]]:
    """The cells of each row, column and box."""
    box, side = isqrt(size), range(size)
    rows = [[row * size + column for column in side] for row in side]
    columns = [[row * size + column for row in side] for column in side]
    boxes = [
        [rows[top + down][left + across] for down, across in product(range(box), repeat=2)]
        for top, left in product(range(0, size, box), repeat=2)
    ]
    return rows + columns + boxes
