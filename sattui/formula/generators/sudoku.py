"""This module encodes a sudoku: either a given puzzle, or a random one with one solution.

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
# This table says how many cells a random puzzle of each size has filled in, by default.
_USUAL_GIVENS = {4: 5, 9: 30}
_GROUP_KINDS = ("Row", "Column", "Box")  # `_groups` lists them in this order.


def sudoku(
    size: int = 9, givens: int | None = None, puzzle: str | None = None, seed: int = 0
) -> Formula:
    """Encode `puzzle`, which has a digit or a dot for each cell, or else a random puzzle."""
    if puzzle is None:
        grid = _random_puzzle(size, givens, Random(seed))
        title = f"A {size} by {size} sudoku with one solution (seed {seed})."
    else:
        grid = _typed_puzzle(puzzle)
        size = isqrt(len(grid))
        title = f"A {size} by {size} sudoku."
    builder = CnfBuilder(4 * size**4)
    digits = range(1, size + 1)
    # The variable holds[cell][digit - 1] says that the cell holds the digit.
    holds = [
        [builder.variable(f"r{row}c{column}d{digit}") for digit in digits]
        for row, column in product(digits, digits)
    ]
    builder.heading("The given digits.")
    for cell, digit in enumerate(grid):
        if digit:
            builder.add([holds[cell][digit - 1]])
    builder.heading("Each cell has exactly one digit.")
    for choices in holds:
        builder.exactly_one(choices)
    for (kind, number), group in zip(product(_GROUP_KINDS, digits), _groups(size), strict=True):
        builder.heading(f"{kind} {number} has each digit exactly once.")
        for digit in digits:
            builder.exactly_one([holds[cell][digit - 1] for cell in group])
    rows = (grid[start : start + size] for start in range(0, len(grid), size))
    return builder.formula(
        "sudoku",
        title,
        "rRcCdD is digit D in row R and column C. The givens come first, as one-literal clauses.",
        "Each cell has exactly one digit; each row, column and box has each digit exactly once.",
        *(" ".join(str(digit) if digit else "." for digit in row) for row in rows),
    )


def _typed_puzzle(puzzle: str) -> list[int]:
    """Return the grid of a puzzle that the user typed. Spaces and grid lines are ignored."""
    cells = re.sub(r"[\s|+,/-]", "", puzzle).replace(".", "0").replace("_", "0")
    require(len(cells) in (16, 81), f"a puzzle has 16 or 81 cells, not {len(cells)}")
    size = isqrt(len(cells))
    rule = f"each cell of the puzzle is a digit from 1 to {size}, or . for a blank"
    require(bool(re.fullmatch(f"[0-{size}]+", cells)), rule)
    return list(map(int, cells))


def _random_puzzle(size: int, givens: int | None, random: Random) -> list[int]:
    """Blank the cells of a full grid in random order, as long as the solution stays unique."""
    require(size in SIZES, "a sudoku's size is 4 or 9")
    givens = _USUAL_GIVENS[size] if givens is None else givens
    require(0 <= givens <= size**2, f"the number of givens is from 0 to {size**2}")
    grid = next(_solutions([0] * size**2, random))
    for cell in random.sample(range(size**2), size**2):
        if size**2 - grid.count(0) > givens:
            digit = grid[cell]
            grid[cell] = 0
            first_two_solutions = list(islice(_solutions(grid.copy(), random), 2))
            if len(first_two_solutions) > 1:
                grid[cell] = digit
    return grid


def _solutions(grid: list[int], random: Random) -> Iterator[list[int]]:
    """Yield the solutions in random order, by backtracking. The search writes into `grid`."""
    size = isqrt(len(grid))
    # This maps each blank cell to the digits that it can still hold.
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
    """Return the cells that share a row, a column or a box with `cell`."""
    return {peer for group in _groups(size) if cell in group for peer in group}


def _groups(size: int) -> list[list[int]]:
    """Return the cells of each row, each column and each box."""
    box = isqrt(size)
    side = range(size)
    rows = [[row * size + column for column in side] for row in side]
    columns = [[row * size + column for row in side] for column in side]
    boxes = [
        [rows[top + down][left + across] for down, across in product(range(box), repeat=2)]
        for top, left in product(range(0, size, box), repeat=2)
    ]
    return rows + columns + boxes
