"""A DRAT proof is evidence of UNSAT that other programs can check. It observes a CDCL search."""

from collections.abc import Iterable, Sequence

from sattui.formula.cnf import Formula
from sattui.solver.events import End, Forget, Learn, Step
from sattui.solver.options import Options
from sattui.support.errors import UsageError


def refuse_evidence(flag: str, formula: Formula, options: Options) -> None:
    """Raise UsageError if this run cannot give the proof or the core that `flag` asks for."""
    options.need_cdcl(flag)
    if options.all_models:
        raise UsageError(f"{flag} cannot go with --all: blocking clauses follow from nothing")
    if options.assume and flag == "--proof":
        raise UsageError(
            "--proof cannot go with --assume: a DRAT checker knows only the file's clauses."
            " Use --refutation, which names the assumptions"
        )
    if formula.theory:
        raise UsageError(
            f"{flag} cannot go with {formula.theory.name}: the clauses alone leave the theory out"
        )


class Proof:
    """A proof in the DRAT text format.

    It has a line for each learned clause, and a line that begins with `d` for each deleted clause.
    Its last line is the empty clause.
    """

    def __init__(self, formula: Formula) -> None:
        self._originals = formula.clauses
        self._learned: dict[int, tuple[int, ...]] = {}

    def lines(self, step: Step) -> Iterable[str]:
        """Yield the lines that `step` adds to the proof."""
        if isinstance(step, Learn):
            self._learned[step.clause] = step.lits
            yield _proof_line(step.lits)
        elif isinstance(step, Forget):
            for number in step.clauses:
                is_learned = number in self._learned
                lits = self._learned.pop(number) if is_learned else self._originals[number]
                yield "d " + _proof_line(lits)
        elif isinstance(step, End) and step.result == "UNSAT":
            yield _proof_line(())


def _proof_line(lits: Sequence[int]) -> str:
    return " ".join(map(str, (*lits, 0))) + "\n"
