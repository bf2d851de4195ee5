"""This module reads DIMACS, including the mistakes that real files have.

In the official format, only a 0 ends a clause. If that gives another number of clauses than the
header states, the header chooses between the possible readings, and a warning names the line.
dimacs_scan.py makes the first pass over the file, and explains what a "run" is.
"""

from collections.abc import Container, Sequence
from itertools import chain
from typing import NamedTuple

from sattui.formula.cnf import Formula
from sattui.formula.formats.dimacs_names import find_names
from sattui.formula.formats.dimacs_scan import DimacsScan, too_large
from sattui.formula.normalize_clauses import normalize_clauses
from sattui.formula.text.diagnostics import Diagnostics, leading_comment
from sattui.formula.text.tokens import LARGEST_VARIABLE, find_headings
from sattui.formula.text.unsupported_formats import WCNF
from sattui.support.errors import locate
from sattui.support.lazy_pattern import lazy_pattern
from sattui.support.strings import plural

_SUFFIXES_LENGTH = len(".wcnf.lzma")  # The end of a name may hold a format and a compression.
# These comments hold a clause or a header that is switched off, or an order for a model counter.
_FOR_PROGRAMS = lazy_pattern(
    r"(-?\d+\s+)+0(\s|$)|p\s+(cnf|show|weight)\s|t\s+p?w?mc$|(ind|w)\s+-?\d|varname\s+\d"
)
_PROJECTION = lazy_pattern(r"(ind|p\s+show)\s+\d")


class Reading(NamedTuple):
    """A Reading is one way to divide the literals of a file into clauses."""

    clauses: list[tuple[int, ...]]
    lines: Sequence[int]  # This gives the line on which each clause begins.

    def footer_length(self, count: int | None) -> int:
        """Return how many empty clauses come last, beyond the `count` that the header gives."""
        end = len(self.clauses)
        while end > (count or 0) and not self.clauses[end - 1]:
            end -= 1
        return len(self.clauses) - end

    def fits(self, count: int | None) -> bool:
        """Return whether this reading has `count` clauses, apart from its footer."""
        return len(self.clauses) - self.footer_length(count) == count


def parse_dimacs(text: str, diagnostics: Diagnostics) -> Formula:
    """Read `text` as DIMACS."""
    scan = DimacsScan(text, diagnostics)
    if scan.header:
        declared = scan.header.variables
        count = scan.header.clauses
    else:
        _check_file_without_header(scan, diagnostics)
        declared = None
        count = None
    largest = _largest_variable(scan, declared, diagnostics)
    reading = _choose_reading(scan, count, diagnostics)
    reading = _without_footer(reading, count, diagnostics)
    _check_count(scan, reading, count, diagnostics)
    clauses = normalize_clauses(reading.clauses, reading.lines, diagnostics)
    names, name_lines = find_names(scan.comments, max(declared or 0, largest), diagnostics)
    opening = _opening_lines(scan, name_lines)
    return Formula(
        clauses,
        declared or 0,
        names=names,
        comment=leading_comment(scan.comments[line] for line in opening),
        headings=find_headings(_prose(scan, name_lines), reading.lines, set(opening)),
        counting_warnings=_projection_warnings(scan, diagnostics.source),
    )


def _prose(scan: DimacsScan, name_lines: Container[int]) -> dict[int, str]:
    """Return the comments that are written for people, and not for programs."""
    return {
        line: comment
        for line, comment in scan.comments.items()
        if line not in name_lines and not _FOR_PROGRAMS.match(comment)
    }


def _projection_warnings(scan: DimacsScan, source: str) -> tuple[str, ...]:
    """Warn if the file asks a model counter to count over only some of its variables."""
    first_lines: dict[str, int] = {}
    for line, comment in scan.comments.items():
        if request := _PROJECTION.match(comment):
            first_lines.setdefault(f"'c {' '.join(request[1].split())}'", line)
    if not first_lines:
        return ()
    message = (
        f"the projection in {' and '.join(first_lines)} is not applied:"
        " the models are counted over all variables, not only the listed ones"
    )
    return (locate(source, min(first_lines.values()), message),)


def _opening_lines(scan: DimacsScan, name_lines: Container[int]) -> list[int]:
    """Return the lines of the comments above the header, or else above the first clause."""
    lines = [line for line in scan.comments if line not in name_lines]
    if scan.lines:
        lines = [line for line in lines if line < scan.lines[0]]
    if scan.header:
        above_header = [line for line in lines if line < scan.header.line]
        if above_header:
            lines = above_header
    return lines


def _check_file_without_header(scan: DimacsScan, diagnostics: Diagnostics) -> None:
    """Warn that the header is missing, or raise InputError if the file is not plain CNF."""
    if not any(scan.runs):
        cause = "there is no 'p cnf' header and no clause (lines that begin with c are comments)"
        raise diagnostics.error(None, cause)
    if ".wcnf" in diagnostics.source.lower()[-_SUFFIXES_LENGTH:]:
        # The soft clauses of WCNF look like plain clauses, so only the file's name can tell.
        raise diagnostics.error(scan.lines[0], f"this is {WCNF}, and sattui reads only plain CNF")
    diagnostics.warn(
        scan.lines[0], "no 'p cnf' line comes before the clauses; the counts are inferred"
    )
    could_have_weights = all(len(run) > 1 and run[0] > 0 for run in scan.runs)
    if len(scan.runs) > 2 and not scan.unended and could_have_weights:
        message = f"each clause begins with a positive number: if this is {WCNF}"
        diagnostics.warn(scan.lines[0], f"{message}, its weights are misread as literals")


def _largest_variable(scan: DimacsScan, declared: int | None, diagnostics: Diagnostics) -> int:
    """Return the largest variable in the clauses, and check that it is not too large."""

    def first_above(limit: int) -> tuple[int, int]:
        """Return the line and the number of the first variable that exceeds `limit`."""
        pairs = zip(scan.lines, scan.runs, strict=True)
        return next((line, abs(lit)) for line, run in pairs for lit in run if abs(lit) > limit)

    largest = max(map(abs, chain.from_iterable(scan.runs)), default=0)
    if largest > LARGEST_VARIABLE:
        line, variable = first_above(LARGEST_VARIABLE)
        raise diagnostics.error(line, too_large(str(variable)))
    if declared is not None and largest > declared:
        line, variable = first_above(declared)
        diagnostics.warn(
            line, f"variable {variable} exceeds the {declared} that the header declares"
        )
    return largest


def _choose_reading(scan: DimacsScan, count: int | None, diagnostics: Diagnostics) -> Reading:
    """Decide whether a line with no 0 at its end is a whole clause, or goes on in the next line.

    There are three readings. In `as_written`, every run is a clause. In `by_zeros`, only a 0 ends a
    clause, as the official format says. In `by_lines`, the end of a line also ends a clause.
    """
    as_written = Reading(scan.runs, scan.lines)
    if not scan.unended:
        return as_written
    last = len(scan.runs) - 1
    by_zeros = _joined(scan, set(scan.unended))
    # Even with one clause on each line, a 0 at the start of a line ends the clause before it.
    closed = {index for index in scan.unended if index < last and not scan.runs[index + 1]}
    lines_without_zero = [scan.lines[index] for index in scan.unended if index not in closed]
    by_lines = _joined(scan, closed)
    one_run_per_line = len(set(scan.lines)) == len(scan.lines)
    if len(by_zeros.clauses) != count and one_run_per_line:
        message = "this line has no 0 at its end, and {}, so it is read as a whole clause"
        counted = message.format("the header counts one clause a line")
        if lines_without_zero and by_lines.fits(count):
            diagnostics.warn(lines_without_zero[0], counted, len(lines_without_zero))
            return by_lines
        if len(scan.runs) == count:
            diagnostics.warn(scan.lines[scan.unended[0]], counted, len(scan.unended))
            return as_written
        if len(lines_without_zero) == len(scan.runs):
            diagnostics.warn(
                lines_without_zero[0],
                message.format("no other line has one"),
                len(lines_without_zero),
            )
            return as_written
    if scan.unended[-1] == last:
        diagnostics.warn(
            lines_without_zero.pop(), "the last clause has no 0 at its end; it is kept"
        )
    if lines_without_zero and (not by_zeros.fits(count) or by_lines.fits(count)):
        message = "this line has no 0 at its end, so its clause goes on in the next line"
        diagnostics.warn(lines_without_zero[0], message, len(lines_without_zero))
    return by_zeros


def _joined(scan: DimacsScan, continued: Container[int]) -> Reading:
    """Return the runs as clauses. Each run whose index is in `continued` joins the next run."""
    clauses = []
    lines = []
    start = 0
    for index in range(len(scan.runs)):
        if index not in continued or index == len(scan.runs) - 1:
            clauses.append(tuple(chain.from_iterable(scan.runs[start : index + 1])))
            lines.append(scan.lines[start])
            start = index + 1
    return Reading(clauses, lines)


def _without_footer(reading: Reading, count: int | None, diagnostics: Diagnostics) -> Reading:
    """Drop the empty clauses at the end that the header does not count, with a warning."""
    extra = reading.footer_length(count)
    if extra == 0:
        return reading
    message = "no header counts this last 0: it is read as part of a footer, not an empty clause"
    diagnostics.warn(reading.lines[-extra], message, extra)
    return Reading(reading.clauses[:-extra], reading.lines[:-extra])


def _check_count(
    scan: DimacsScan, reading: Reading, count: int | None, diagnostics: Diagnostics
) -> None:
    """Give warnings if the file does not have the `count` of clauses that its header states."""
    found = len(reading.clauses)
    if found == count:
        return
    if scan.header and count is not None:
        hint = " (it may be cut short)" if found < count else "; all are read"
        message = f"the header says {plural(count, 'clause')}, but the file has {found:,}{hint}"
        diagnostics.warn(scan.header.line, message)
    pairs = zip(reading.clauses, reading.lines, strict=True)
    empty = [line for clause, line in pairs if not clause]
    if empty:
        message = "a 0 with no literal before it is read as an empty clause, which is always false"
        diagnostics.warn(empty[0], message, len(empty))
