"""DIMACS as it is really written.

By the format only a 0 ends a clause. Where that disagrees with the header, the header's count
chooses between the possible readings, and a warning names the line in doubt.
"""

from collections.abc import Container, Sequence
from itertools import chain
from typing import NamedTuple

from sattui.formula.cnf import LARGEST_VARIABLE, Formula
from sattui.formula.formats.dimacs_names import find_names
from sattui.formula.formats.dimacs_scan import Scan, too_large
from sattui.formula.normalize_clauses import tidy
from sattui.formula.text.diagnostics import Diagnostics, leading_comment
from sattui.formula.text.unsupported_formats import WCNF
from sattui.support.strings import plural


class Reading(NamedTuple):
    clauses: list[tuple[int, ...]]
    lines: Sequence[int]  # where each clause begins

    def footer(self, count: int | None) -> int:
        """How many empty clauses come last, beyond the `count` that the header gives."""
        end = len(self.clauses)
        while end > (count or 0) and not self.clauses[end - 1]:
            end -= 1
        return len(self.clauses) - end

    def fits(self, count: int | None) -> bool:
        return len(self.clauses) - self.footer(count) == count


def parse_dimacs(text: str, report: Diagnostics) -> Formula:
    scan = Scan(text, report)
    _check_header(scan, report)
    _, declared, count = scan.header or (0, None, None)
    largest = _largest_variable(scan, declared, report)
    reading = _without_footer(_choose_reading(scan, count, report), count, report)
    _check_count(scan, reading, count, report)
    clauses = tidy(reading.clauses, reading.lines, report)
    names, naming = find_names(scan.comments, max(declared or 0, largest), report)
    return Formula(clauses, declared or 0, names=names, comment=_comment(scan, naming))


def _comment(scan: Scan, naming: Container[int]) -> str:
    """The comments above the header or, with none there, those above the first clause."""
    lines = [n for n in scan.comments if n not in naming and (not scan.lines or n < scan.lines[0])]
    above_header = [n for n in lines if scan.header and n < scan.header.line]
    return leading_comment(scan.comments[n] for n in above_header or lines)


def _check_header(scan: Scan, report: Diagnostics) -> None:
    if scan.header:
        return
    if not any(scan.runs):
        cause = "there is no 'p cnf' header and no clause (lines that begin with c are comments)"
        raise report.error(None, cause)
    if ".wcnf" in report.source.lower()[-10:]:  # its soft clauses look just like plain ones
        raise report.error(scan.lines[0], f"this is {WCNF}, and sattui reads only plain CNF")
    report.warn(scan.lines[0], "no 'p cnf' line comes before the clauses; the counts are inferred")
    if len(scan.runs) > 2 and not scan.unended and all(r[1:] and r[0] > 0 for r in scan.runs):
        message = f"each clause begins with a positive number: if this is {WCNF}"
        report.warn(scan.lines[0], f"{message}, its weights are misread as literals")


def _largest_variable(scan: Scan, declared: int | None, report: Diagnostics) -> int:
    def first_above(limit: int) -> tuple[int, int]:
        pairs = zip(scan.lines, scan.runs, strict=True)
        return next((line, abs(lit)) for line, run in pairs for lit in run if abs(lit) > limit)

    largest = max(map(abs, chain.from_iterable(scan.runs)), default=0)
    if largest > LARGEST_VARIABLE:
        line, variable = first_above(LARGEST_VARIABLE)
        raise report.error(line, too_large(str(variable)))
    if declared is not None and largest > declared:
        line, variable = first_above(declared)
        report.warn(line, f"variable {variable} exceeds the {declared} that the header declares")
    return largest


def _choose_reading(scan: Scan, count: int | None, report: Diagnostics) -> Reading:
    as_written = Reading(scan.runs, scan.lines)
    if not scan.unended:
        return as_written
    last = len(scan.runs) - 1
    by_zeros = _joined(scan, set(scan.unended))
    # Even one clause a line, a 0 that begins the next line ends the clause before it.
    closed = {index for index in scan.unended if index < last and not scan.runs[index + 1]}
    lacking = [scan.lines[index] for index in scan.unended if index not in closed]
    by_lines = _joined(scan, closed)
    if len(by_zeros.clauses) != count and len(set(scan.lines)) == len(scan.lines):
        message = "this line has no 0 at its end, and {}, so it is read as a whole clause"
        counted = message.format("the header counts one clause a line")
        if lacking and by_lines.fits(count):
            report.warn(lacking[0], counted, len(lacking))
            return by_lines
        if len(scan.runs) == count:
            report.warn(scan.lines[scan.unended[0]], counted, len(scan.unended))
            return as_written
        if len(lacking) == len(scan.runs):
            report.warn(lacking[0], message.format("no other line has one"), len(lacking))
            return as_written
    if scan.unended[-1] == last:
        report.warn(lacking.pop(), "the last clause has no 0 at its end; it is kept")
    if lacking and (not by_zeros.fits(count) or by_lines.fits(count)):
        message = "this line has no 0 at its end, so its clause goes on in the next line"
        report.warn(lacking[0], message, len(lacking))
    return by_zeros


def _joined(scan: Scan, going_on: Container[int]) -> Reading:
    """The runs as clauses, where each run of `going_on` is joined to the one after it."""
    clauses, lines, start = [], [], 0
    for index in range(len(scan.runs)):
        if index not in going_on or index == len(scan.runs) - 1:
            clauses.append(tuple(chain.from_iterable(scan.runs[start : index + 1])))
            lines.append(scan.lines[start])
            start = index + 1
    return Reading(clauses, lines)


def _without_footer(reading: Reading, count: int | None, report: Diagnostics) -> Reading:
    if not (extra := reading.footer(count)):
        return reading
    message = "no header counts this last 0: it is read as part of a footer, not an empty clause"
    report.warn(reading.lines[-extra], message, extra)
    return Reading(reading.clauses[:-extra], reading.lines[:-extra])


def _check_count(scan: Scan, reading: Reading, count: int | None, report: Diagnostics) -> None:
    found = len(reading.clauses)
    if found == count:
        return
    if scan.header and count is not None:
        hint = " (it may be cut short)" if found < count else "; all are read"
        message = f"the header says {plural(count, 'clause')}, but the file has {found:,}{hint}"
        report.warn(scan.header.line, message)
    if empty := [line for clause, line in zip(*reading, strict=True) if not clause]:
        message = "a 0 with no literal before it is read as an empty clause, which is always false"
        report.warn(empty[0], message, len(empty))
