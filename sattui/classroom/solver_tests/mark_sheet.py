"""This module makes the mark sheet of a test, which has a row for each formula."""

from collections.abc import Iterator
from typing import NamedTuple

from sattui.classroom.solver_tests.tester import Tester


class SheetRow(NamedTuple):
    """One row of the mark sheet. The names of the fields are the headings of the columns."""

    solver: str
    group: str
    formula: str
    variables: int
    clauses: int
    answer: str | None
    result: str
    seconds: float | None
    finding: int | None
    why: str


def sheet_rows(solver: str, tester: Tester) -> Iterator[SheetRow]:
    for row in tester.rows:
        trial = row.trial
        yield SheetRow(
            solver,
            row.group,
            row.name,
            trial.case.variables,
            len(trial.case.clauses),
            trial.answer.verdict,
            trial.result,
            None if trial.seconds is None else round(trial.seconds, 4),
            tester.finding_number(row),
            trial.why or (row.note and f"On the file as it is written: {row.note}"),
        )
