"""Says how each line of a trace was read, for `check -v`."""

from collections.abc import Iterator
from itertools import groupby

from sattui.classroom.marking.steps import ClauseName, Kind, Step, Trace
from sattui.explain.markup import plain
from sattui.explain.notation import Notation

_VERBS = {"D": "decide", "UP": "force", "BK": "flip to", "P": "assign the pure literal"}
_WORDS = {
    Kind.CONFLICT: "conflict",
    Kind.LEARN: "learn",
    Kind.THEORY: "theory clause",
    Kind.BLOCK: "blocking clause",
    Kind.BACK: "go back",
    Kind.RESTART: "restart",
    Kind.FORGET: "forget",
    Kind.SAT: "SAT",
    Kind.UNSAT: "UNSAT",
    Kind.NO_MORE_MODELS: "no more models",
    Kind.LEVEL: "the run is",
    Kind.TRAIL: "the assignment is",
    Kind.TRUE_LITERALS: "these are true:",
    Kind.MODEL: "the model is",
    Kind.REMAINING: "the clauses left are",
    Kind.CLAUSE: "there is the clause",
    Kind.UNIT: "these clauses are unit:",
    Kind.SATISFIED: "these clauses are satisfied:",
    Kind.RESOLVENT: "resolve",
    Kind.UIP: "a UIP is",
    Kind.FIRST_UIP: "the first UIP is",
    Kind.NO_UNIT: "no clause is unit",
    Kind.NO_CONFLICT: "no clause is false",
    Kind.NO_PURE: "no literal is pure",
    Kind.NO_DECISION: "no decision is left to undo",
    Kind.ALL_ASSIGNED: "every variable has a value",
    Kind.ALL_SATISFIED: "every clause is satisfied",
    Kind.MISNAMED_RULE: "a rule that does not fit the states",
}


def described_lines(trace: Trace, notation: Notation) -> Iterator[tuple[int, str]]:
    """Yield the number of each line that was read, and what it says."""
    described = [(trace.place(step).line, _described(step, notation)) for step in trace.steps]
    lines = [trace.answer.place(start, start + 1).line for start in trace.headings]
    described += [(line, "a heading or a rule") for line in lines]
    described.sort(key=lambda pair: pair[0])
    for line, pairs in groupby(described, lambda pair: pair[0]):
        yield line, plain("; ".join(dict.fromkeys(words for _, words in pairs)))


def _described(step: Step, notation: Notation) -> str:
    is_literal = step.kind is Kind.LITERAL
    words = [_VERBS.get(step.reason or "", "assign") if is_literal else _WORDS[step.kind]]
    words.append(", ".join(_clause(name, notation) for name in step.clauses))
    if step.lit:
        words += ["on"] if step.kind is Kind.RESOLVENT else []
        words.append(notation.lit(step.lit))
    words.append(notation.lits([*step.lits, *(entry.lit for entry in step.entries)]))
    if step.kind in (Kind.TRAIL, Kind.REMAINING) and not (step.entries or step.clauses):
        words.append("empty" if step.kind is Kind.TRAIL else "none")
    if step.clause:
        links = {Kind.LITERAL: "by", Kind.CONFLICT: "in", Kind.RESOLVENT: "to get", Kind.BACK: "by"}
        words += [links.get(step.kind, ""), _clause(step.clause, notation)]
    if step.level is not None:
        words.append(f"{'to' if step.kind is Kind.BACK else 'at'} level {step.level}")
    if step.keeps is not None:
        words.append(f"and keep {step.keeps} of the literals")
    return " ".join(filter(None, words))


def _clause(name: ClauseName, notation: Notation) -> str:
    words = []
    if name.labelled is not None:
        words.append(notation.clause_phrase(name.labelled))
    elif name.number is not None:
        prefix = notation.formula.clause_prefix if notation.textbook else "clause "
        words.append(f"{prefix}{name.number}")
    if name.lits is not None:
        words.append(f"({notation.disjunction(name.lits) or 'empty'})")
    return " ".join(words)
