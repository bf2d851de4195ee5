"""This module tests a solver: it runs every case, and then shrinks one failure of each kind."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from statistics import median
from time import monotonic
from typing import NamedTuple, Protocol

from sattui.classroom.external.case import Case
from sattui.classroom.solver_tests.given_files import GivenFile
from sattui.classroom.solver_tests.judge import RIGHT, SKIPPED, TIME_OUT, Judge, Trial
from sattui.classroom.solver_tests.shrink import Shrinker

YOUR_FILES = "your files"
FEW_CLAUSES = 8  # If a shrunk formula has more, another failure of the same kind gets a try.
MOST_TRIES = 3
# Waiting for the whole time limit again and again would take minutes. So once a solver has timed
# out, it counts as stuck when it takes this many times as long as it usually does.
PATIENCE = 6
LEAST_PATIENCE_SECONDS = 0.15


class Row(NamedTuple):
    """One formula of the test, and how the solver did on it."""

    group: str
    name: str
    trial: Trial
    note: str = ""


@dataclass
class Finding:
    """All the failures that look like one bug."""

    oddities: tuple[str, ...]  # The solver fails only on formulas that have these.
    trial: Trial  # This is the smallest failure so far.
    rows: list[Row] = field(default_factory=list)
    starts: list[Trial] = field(default_factory=list)  # Shrinking can start from each of these.
    shrunk_from: Case | None = None
    is_fully_shrunk: bool = False

    @property
    def title(self) -> str:
        result = self.trial.result
        return f"{result} on {' and '.join(self.oddities)}" if self.oddities else result


class Observer(Protocol):
    """The tester tells an observer how far it has come."""

    def testing(self, done: int, group: str) -> None: ...

    def shrinking(self, number: int, total: int, clauses: int) -> None: ...


class Tester:
    """A tester keeps all its results in `rows` and `findings`, so that Ctrl+C loses none."""

    def __init__(self, judge: Judge, observer: Observer) -> None:
        self.judge = judge
        self.rows: list[Row] = []
        self.gave_up = False  # It is true if the solver gave no verdict, even on tiny formulas.
        self._observer = observer
        self._findings: dict[object, Finding] = {}
        self._has_timed_out = False

    @property
    def findings(self) -> list[Finding]:
        """List the findings, with those that need an unusual formula last."""
        return sorted(self._findings.values(), key=lambda finding: bool(finding.oddities))

    def finding_number(self, row: Row) -> int | None:
        """Return the number, from 1, of the finding that `row` belongs to."""
        for number, finding in enumerate(self.findings, 1):
            if any(row is other for other in finding.rows):
                return number
        return None

    def run_series(self, series: Iterable[tuple[str, Case]]) -> None:
        stuck_group = None
        for group, case in series:
            self._observer.testing(len(self.rows), group)
            if group == stuck_group:
                trial = Trial(case, SKIPPED, "An earlier formula of its group took too long.")
            elif self._has_timed_out:
                trial = self.judge.trial(case, self._patience())
                if trial.result == TIME_OUT:
                    trial = Trial(case, SKIPPED, "It was slow, after an earlier time-out.")
                    stuck_group = group
            else:
                trial = self.judge.trial(case)
            self.add(Row(group, f"formula {len(self.rows) + 1}", trial))

    def run_files(self, files: Sequence[GivenFile]) -> None:
        for file in files:
            self._observer.testing(len(self.rows), YOUR_FILES)
            trial = self.judge.trial(file.case)
            note = ""
            if trial.result == RIGHT and file.text is not None:
                as_written = self.judge.trial(file.case, text=file.text)
                note = as_written.why if as_written.failed else ""
            self.add(Row(YOUR_FILES, file.name, trial, note))

    def add(self, row: Row) -> None:
        """Record a row. A failure joins the finding that has the same symptom."""
        self.rows.append(row)
        trial = row.trial
        if not trial.failed:
            return
        self._has_timed_out |= trial.symptom[0] == TIME_OUT
        # The unusual part of a formula is to blame only if the solver is right without it.
        if ordinary := self._failure_when_ordinary(trial.case, self.judge.seconds):
            trial = ordinary
        oddities = tuple(trial.case.oddities())
        if oddities and trial.symptom in self._findings:
            # A bug that is known from ordinary formulas can strike on unusual ones too.
            self._findings[trial.symptom].rows.append(row)
            return
        finding = self._findings.setdefault(oddities or trial.symptom, Finding(oddities, trial))
        finding.rows.append(row)
        finding.starts.append(trial)
        finding.trial = min(finding.trial, trial, key=lambda failure: failure.case.size)

    def _failure_when_ordinary(self, case: Case, seconds: float) -> Trial | None:
        """If `case` is unusual, try the solver on its ordinary form, and return a failure."""
        if not case.oddities() or not case.made_ordinary().clauses:
            return None
        trial = self.judge.trial(case.made_ordinary(), seconds)
        return trial if trial.failed else None

    def _patience(self) -> float:
        times = [row.trial.seconds or 0 for row in self.rows if row.trial.result == RIGHT]
        if not times:
            return self.judge.seconds
        return min(self.judge.seconds, max(LEAST_PATIENCE_SECONDS, PATIENCE * median(times)))

    def shrink_all(self, seconds_each: float) -> None:
        for number, finding in enumerate(self.findings, 1):
            deadline = monotonic() + seconds_each
            starts = sorted(finding.starts, key=lambda trial: trial.case.size)

            def must_stop(deadline: float = deadline) -> bool:
                return monotonic() >= deadline

            for start in starts[:MOST_TRIES]:
                self._shrink(finding, number, start, must_stop)
                if len(finding.trial.case.clauses) <= FEW_CLAUSES or must_stop():
                    break

    def _shrink(
        self, finding: Finding, number: int, start: Trial, must_stop: Callable[[], bool]
    ) -> None:
        """Shrink the failure `start`. The finding takes the result, unless it has a smaller one."""
        is_time_out = start.symptom[0] == TIME_OUT
        seconds = self._patience() if is_time_out else self.judge.seconds
        failures = [start]

        def still_fails(case: Case) -> bool:
            self._observer.shrinking(number, len(self._findings), len(failures[-1].case.clauses))
            trial = self.judge.trial(case, seconds)
            if trial.symptom != start.symptom or bool(case.oddities()) != bool(finding.oddities):
                return False
            if self._failure_when_ordinary(case, seconds):
                return False
            failures.append(trial)
            return True

        Shrinker(start.case, still_fails, must_stop).shrink()
        smallest = failures[-1]
        is_fully_shrunk = not must_stop()
        if is_time_out and smallest is not start:
            # The small formula has only been slow so far. It must pass the real time limit too.
            smallest = self.judge.trial(smallest.case)
            if smallest.symptom != start.symptom:
                smallest, is_fully_shrunk = start, False
        if smallest.case.size <= finding.trial.case.size:
            finding.trial = smallest
            finding.shrunk_from = start.case
            finding.is_fully_shrunk = is_fully_shrunk
