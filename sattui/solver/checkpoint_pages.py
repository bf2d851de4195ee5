"""A checkpoint keeps the clauses in pages, and shares those pages with the checkpoint before it.

Unless the solver forgets, clauses are only ever added. So a full page has the same clauses for the
rest of the run. Propagation still changes the order of their literals, and later steps depend on
that order. Each checkpoint keeps only how the order differs from the page's, which packs well.
"""

import struct
import zlib
from array import array
from collections.abc import Iterator
from typing import NamedTuple

from sattui.solver.clause import Clause
from sattui.solver.encoded_formula import EncodedFormula

POINTER_BYTES = 8


class Page(NamedTuple):
    """Some consecutive clauses, as they were when the page was made."""

    numbers: "array[int]"
    lits: list[tuple[int, ...]]
    orders: bytes  # Each long clause has its literals here, watches first.

    @property
    def size(self) -> int:
        return len(self.orders) + len(self.lits) * (POINTER_BYTES + self.numbers.itemsize)


class PageCopy(NamedTuple):
    """A page as one checkpoint has it."""

    page: Page
    changes: bytes = b""  # This is the compressed XOR of the page's orders and the checkpoint's.

    def clauses(self, encoded: EncodedFormula) -> Iterator[Clause]:
        """Make the clauses again, with their literals in the order that they had."""
        packed = self.page.orders
        if self.changes:
            packed = _xor(packed, zlib.decompress(self.changes))
        orders = array(_literal_typecode(encoded), packed).tolist()
        originals = encoded.clauses
        start = 0
        for number, lits in zip(self.page.numbers, self.page.lits, strict=True):
            if len(lits) > 2:
                stop = start + len(lits)
                yield in_order(
                    number, lits, orders[start], orders[start + 1], orders[start + 2 : stop]
                )
                start = stop
            else:
                # A short clause is never reordered, so the formula's own can serve every search.
                yield originals[number] if number < len(originals) else Clause(number, lits)


def copy_page(clauses: list[Clause], encoded: EncodedFormula, earlier: Page | None) -> PageCopy:
    """Copy `clauses`. If the `earlier` page has the same clauses, share it."""
    orders: list[int] = []
    for clause in clauses:
        if clause.rest:
            orders.append(clause.first)
            orders.append(clause.second)
            orders += clause.rest
    packed = struct.Struct(f"{len(orders)}{_literal_typecode(encoded)}").pack(*orders)
    numbers = array("I", [clause.number for clause in clauses])
    if earlier is None or earlier.numbers != numbers:
        return PageCopy(Page(numbers, [clause.lits for clause in clauses], packed))
    if packed == earlier.orders:
        return PageCopy(earlier)
    # The XOR is zero wherever a literal has kept its place. Z_RLE looks only for such runs.
    compressor = zlib.compressobj(strategy=zlib.Z_RLE)
    return PageCopy(earlier, compressor.compress(_xor(packed, earlier.orders)) + compressor.flush())


def in_order(
    number: int, lits: tuple[int, ...], first: int, second: int, rest: list[int]
) -> Clause:
    """Make a clause that has these watches, and its other literals in this order."""
    clause = Clause(number, ())
    clause.lits = lits
    clause.first = first
    clause.second = second
    clause.rest = rest
    return clause


def typecode_for(count: int) -> str:
    """Return the smallest type of array that can hold the numbers below `count`."""
    if count <= 2**8:
        return "B"
    return "H" if count <= 2**16 else "I"


def _literal_typecode(encoded: EncodedFormula) -> str:
    return typecode_for(2 * encoded.size)


def _xor(one: bytes, other: bytes) -> bytes:
    bits = int.from_bytes(one, "little") ^ int.from_bytes(other, "little")
    return bits.to_bytes(len(one), "little")
