"""This module writes what a test has found, as a report for the student."""

import shlex
from collections.abc import Iterator, Mapping, Sequence

from sattui.classroom.experiments.table import aligned
from sattui.classroom.external.case import Case
from sattui.classroom.solver_tests import judge
from sattui.classroom.solver_tests.judge import Trial, our_answer
from sattui.classroom.solver_tests.series import FIRST_SAT, UNUSUAL
from sattui.classroom.solver_tests.tester import YOUR_FILES, Finding, Row, Tester
from sattui.support.strings import plural, printable

MOST_CLAUSES_SHOWN = 30
MOST_LINES_QUOTED = 6
MOST_LITERALS_SHOWN = 30
LONGEST_QUOTE = 160
READING_FLAGS = (
    "--sat TEXT and --unsat TEXT   give the words that mean each verdict",
    "--answer-file NAME            reads only this file",
    "--type TEXT                   answers a menu, as in --type '1\\n{}\\n'",
    "{out} in the command          stands for a file that the answer goes to",
)


def report_lines(tester: Tester, saved: Mapping[Case, str]) -> Iterator[str]:
    """Yield the whole report. `saved` gives the file of each formula that --output has written."""
    yield from _group_table(tester.rows)
    findings = tester.findings
    for number, finding in enumerate(findings, 1):
        yield ""
        yield from _finding_lines(number, finding, saved.get(finding.trial.case))
    for note in _notes(tester):
        yield ""
        yield note
    yield ""
    if tester.gave_up:
        yield "The test stopped here, because your solver gave no verdict on this tiny formula."
    else:
        yield _summary(tester.rows, findings)


def _group_table(rows: Sequence[Row]) -> list[str]:
    table = [["group", "right", "other results"]]
    for group in dict.fromkeys(row.group for row in rows):
        results = [row.trial.result for row in rows if row.group == group]
        others = [kind for kind in dict.fromkeys(results) if kind != judge.RIGHT]
        counts = ", ".join(f"{results.count(kind)} {kind}" for kind in others)
        table.append([group, f"{results.count(judge.RIGHT)} of {len(results)}", counts])
    if not any(counts for *_, counts in table[1:]):
        table = [cells[:2] for cells in table]
    return [line.rstrip() for line in aligned(table, to_the_right=range(1, 2))]


def _finding_lines(number: int, finding: Finding, path: str | None) -> Iterator[str]:
    trial = finding.trial
    yield f"Finding {number}: {finding.title} ({plural(len(finding.rows), 'formula')})"
    if finding.oddities:
        yield "  Such a formula is unusual. Your assignment may rule it out."
    yield f"  {_formula_caption(finding)}"
    yield from _indented(_formula_lines(trial.case))
    yield from _what_it_said(trial)
    yield f"  {trial.why}"
    yield f"  The right answer is {_right_answer(trial.case)}."
    if trial.result == judge.NO_ANSWER and trial.answer.verdict is None:
        yield "  If the answer is there, one of these settles how to read it:"
        yield from _indented(READING_FLAGS)
        return
    if trial.result == judge.TIME_OUT and not finding.is_fully_shrunk:
        yield "  The solver may be only slow. --timeout gives it more time."
    if path:
        yield "  Step through it with:"
        yield f"    sattui {printable(shlex.quote(path))}"
    elif len(trial.case.clauses) <= MOST_CLAUSES_SHOWN:
        text = "".join(trial.case.dimacs()).replace("\n", "\\n")
        yield "  Step through it with:"
        yield f"    printf '{text}' | sattui -"
    else:
        yield "  --output FOLDER saves the whole formula, so that you can step through it."


def _formula_caption(finding: Finding) -> str:
    size = plural(len(finding.trial.case.clauses), "clause")
    before = len(finding.shrunk_from.clauses) if finding.shrunk_from else 0
    if before > len(finding.trial.case.clauses):
        size += f", shrunk from {before:,}"
    if finding.shrunk_from and not finding.is_fully_shrunk:
        size += "; a longer --shrink-time may make it smaller"
    return f"The formula ({size}):"


def _formula_lines(case: Case) -> list[str]:
    lines = [line.rstrip() for line in case.dimacs()]
    hidden = len(case.clauses) - MOST_CLAUSES_SHOWN
    if hidden <= 0:
        return lines
    return [*lines[: MOST_CLAUSES_SHOWN + 1], f"... and {plural(hidden, 'more clause')}"]


def _what_it_said(trial: Trial) -> Iterator[str]:
    """Quote the end of each thing that the solver wrote, and say how its model was read."""
    assert trial.output is not None
    texts = {
        "Your solver printed:": trial.output.printed,
        **{f"It wrote to {printable(name)}:": text for name, text in trial.output.files.items()},
        "On standard error it printed:": trial.output.errors,
    }
    texts = {caption: text for caption, text in texts.items() if text.strip()}
    if not texts:
        yield "  Your solver printed nothing."
    for caption, text in list(texts.items())[:MOST_LINES_QUOTED]:
        yield f"  {caption}"
        yield from _indented(_last_lines(text))
    if trial.answer.evidence.startswith("exit status"):
        yield f"  Its {trial.answer.evidence} means {trial.answer.verdict}."
    if trial.result == judge.WRONG_SAT and trial.answer.model is not None:
        yield f"  sattui read this model: {_literals(trial.answer.model) or '(empty)'}"


def _last_lines(text: str) -> list[str]:
    lines = text.strip("\r\n").splitlines()
    last = [printable(line.expandtabs(4)) for line in lines[-MOST_LINES_QUOTED:]]
    quoted = [line if len(line) <= LONGEST_QUOTE else line[:LONGEST_QUOTE] + "..." for line in last]
    return ["...", *quoted] if len(lines) > MOST_LINES_QUOTED else quoted


def _indented(lines: Sequence[str]) -> Iterator[str]:
    return (f"    {line}" for line in lines)


def _literals(lits: Sequence[int]) -> str:
    shown = " ".join(map(str, lits[:MOST_LITERALS_SHOWN]))
    return f"{shown} ..." if len(lits) > MOST_LITERALS_SHOWN else shown


def _right_answer(case: Case) -> str:
    ours = our_answer(case)
    if ours.model is not None:
        return f"SAT. One model is {_literals(ours.model)}"
    return "UNSAT" if ours.verdict == "UNSAT" else "not known: sattui's solver ran out of time"


def _notes(tester: Tester) -> Iterator[str]:
    """Yield what the student should know besides the findings."""
    rows = tester.rows
    has_said_sat = any(row.trial.answer.verdict == "SAT" for row in rows)
    if has_said_sat and not (tester.judge.has_seen_a_model or tester.judge.hints.no_model):
        yield (
            "sattui saw no model in your solver's output, so it checked only the verdicts.\n"
            "If there is a model, name the words before it with --model-after TEXT."
        )
    if any(row.trial.case == FIRST_SAT and row.trial.result == judge.WRONG_SAT for row in rows):
        yield (
            "The very first model was wrong. If sattui has misread it, name the words before\n"
            "it with --model-after TEXT, or check only the verdicts with --no-model."
        )
    if any(row.trial.result == judge.SKIPPED for row in rows):
        yield "After the first time-out, slow formulas were skipped to save you the wait."
    for row in rows:
        name = printable(row.name)
        if row.trial.result == judge.UNCHECKED:
            yield f"{name}: the verdict {row.trial.answer.verdict} is unchecked. {row.trial.why}"
        if row.note:
            yield (
                f"{name}:\n"
                "  Your solver is right on a clean copy, but not on the file as it is written.\n"
                f"  {row.note}\n"
                "  Check how it reads comments, spaces and the end of the file."
            )
    failing_files = [r for r in rows if r.trial.failed and r.group == YOUR_FILES]
    if failing_files:
        yield "\n".join(
            f"{printable(row.name)}: {row.trial.result}, see finding {tester.finding_number(row)}."
            for row in failing_files
        )


def _summary(rows: Sequence[Row], findings: Sequence[Finding]) -> str:
    right = sum(row.trial.result == judge.RIGHT for row in rows)
    if right == len(rows) > 1:
        return f"Your solver is right on all {plural(len(rows), 'formula')}."
    score = f"Your solver is right on {right:,} of {plural(len(rows), 'formula')}."
    ordinary = [finding for finding in findings if not finding.oddities]
    if len(ordinary) > 1:
        return f"{score}\nOne bug can cause several findings. Mend the first, and test again."
    if findings and not ordinary:
        return f"{score}\nIt fails only on {UNUSUAL}. --no-unusual leaves those out."
    return score
