"""With --strict, a legal step must also be the step that the solver takes."""

from typing import NamedTuple

from sattui.classroom.rules.mistake import Mistake
from sattui.classroom.rules.solver_replay import replay
from sattui.classroom.rules.step_checker import StepChecker
from sattui.classroom.rules.student_state import StudentState
from sattui.solver.events import Conflict, Decide, Learn, Propagate, Pure, Restart


class Difference(NamedTuple):
    """The first event where the solver does something else. It is a mistake, or it has a cause."""

    at: int
    mistake: Mistake | None = None
    cause: str = ""  # The runs cannot be compared from here on, for this reason.


def first_difference(checker: StepChecker) -> Difference | None:
    """Compare each legal step with the step that the solver takes after the same run so far."""
    student = checker.student
    replayed = replay(student.formula, student.options, student.events, by_itself=True)
    at = replayed.agreed
    if at == len(student.events):
        return None
    solver_step = replayed.instead
    if not isinstance(solver_step, Decide | Pure | Restart):
        return Difference(at, cause="there the solver has other learned clauses than the trace")
    by_heuristic = isinstance(solver_step, Decide) and solver_step.origin == "heuristic"
    if by_heuristic and _scores_unknown(student, at):
        name = str(student.options.heuristic).upper()
        return Difference(at, cause=f"{name} scores depend on reasons that the trace leaves out")
    why, right = _explain_solver_step(checker, solver_step)
    return Difference(at, Mistake("not the heuristic's", why, right))


def _scores_unknown(student: StudentState, position: int) -> bool:
    """Return whether the student's scores at `position` may differ from the solver's.

    Some heuristics score the variables that take part in a conflict. If the trace leaves open
    which clause a step used, the student may have scored other variables than the solver.
    """
    if not student.options.heuristic_class.uses_conflicts:
        return False
    learned_at = [at for at in range(position) if isinstance(student.events[at], Learn)]
    if not learned_at:
        return False
    for at, clauses in student.possible_clauses.items():
        if len(clauses) > 1 and at < learned_at[-1]:
            event = student.events[at]
            assert isinstance(event, Propagate | Conflict)
            if event.level > 0:
                return True
    return False


def _explain_solver_step(checker: StepChecker, step: Decide | Pure | Restart) -> tuple[str, str]:
    """Return why --strict asks for `step`, and how a trace writes that step."""
    options, phrases = checker.options, checker.phrases
    if isinstance(step, Restart):
        rule = f"a {options.restarts} restart is due"
        right = "RESTART"
    elif isinstance(step, Pure):
        rule = "a pure literal comes before a decision"
        right = phrases.because(step.lit, "P")
    else:
        chooser = "--decide" if step.origin == "list" else f"the heuristic '{options.heuristic}'"
        rule = f"{chooser} picks {phrases.lit(step.lit)}"
        right = phrases.because(step.lit, "D")
    return f"This step is legal, but --strict asks for the solver's own, and here {rule}.", right
