"""Makes whole steps of the halves that a trace in words spreads over its lines.

"Unit propagation:" may stand on one line and its literals on the next. A level may stand before
its step. A conflict in one branch may be called UNSAT.
"""

from dataclasses import replace

from sattui.classroom.marking.notations.scanner import Unreadable
from sattui.classroom.marking.steps import ANY_REASON, CLAIMS, VERDICTS, Kind, Step, Wording

_GOES_ON = (Kind.LITERAL, Kind.BACK, Kind.LEARN)


def joined(steps: list[Step]) -> list[Step]:
    for join in (_values, _verbs, _levels, _ways_back, _learned_clauses, _verdicts):
        steps = join(steps)
    return steps


def _values(steps: list[Step]) -> list[Step]:
    """Join `split on p` with the `p = false` that follows it."""
    result: list[Step] = []
    for step in steps:
        place = len(result) - 1
        while step.restricts and place >= 0 and _is_in_same_restriction(result[place], step):
            place -= 1
        before = result[place] if place >= 0 else None
        is_open = before and before.is_bare_variable and before.reason == "D"
        gives_value = step.has_value and step.reason in (None, ANY_REASON, "D")
        if before and is_open and gives_value and before.lit == abs(step.lit):
            step.reason = result.pop(place).reason
        result.append(step)
    return result


def _is_in_same_restriction(before: Step, step: Step) -> bool:
    return before.restricts and before.row == step.row


def _verbs(steps: list[Step]) -> list[Step]:
    """Give each verb without a literal to the next literal, or make a claim of it."""
    result: list[Step] = []
    for step, following in zip(steps, [*steps[1:], None], strict=True):
        if step.kind is not Kind.RULE:
            result.append(step)
            continue
        if step.clauses and step.reason == "UP":
            result.append(replace(step, kind=Kind.UNIT))
        # After another step of its row, the word was not meant for the next row.
        ends_row = result and result[-1].row == step.row and result[-1].kind is Kind.LITERAL
        may_wait = following and (following.row == step.row or not (ends_row and step.clauses))
        if following and may_wait and following.kind is Kind.LITERAL and _agree(step, following):
            _give_verb(step, following)
        elif step.reason == "BK":
            result.append(replace(step, kind=Kind.BACK))
        elif step.reason == ANY_REASON and step.clauses:
            cause = "this clause is named, but the line does not say what it does"
            raise Unreadable(step.start, step.end, cause)
        elif step.reason != "UP" and not (result and result[-1].kind is Kind.BACK):
            raise Unreadable(step.start, step.end, "a literal must follow this word")
    return result


def _agree(verb: Step, literal: Step) -> bool:
    if verb.reason == ANY_REASON and verb.clauses:
        return literal.reason not in ("D", "P") and not literal.clause
    return verb.reason == ANY_REASON or literal.reason in (None, ANY_REASON, verb.reason)


def _give_verb(verb: Step, literal: Step) -> None:
    literal.wording = Wording.SENTENCE
    if literal.reason in (None, ANY_REASON):
        literal.reason = verb.reason
    if verb.reason == ANY_REASON and verb.clauses:
        literal.reason, literal.clause = "UP", verb.clauses[0]


def _ways_back(steps: list[Step]) -> list[Step]:
    """Put "backtrack" before its literal in `p = 0 (backtrack)`."""
    result: list[Step] = []
    latest_value: dict[int, int] = {}
    flip_at = None  # The literal at this place of `result` has changed its value.
    for step in steps:
        if step.kind is Kind.BACK and flip_at is not None and result[flip_at].row == step.row:
            result.insert(flip_at, step)
        else:
            result.append(step)
        if step.kind is Kind.LITERAL:
            has_changed = latest_value.get(abs(step.lit)) == -step.lit and step.reason != "UP"
            follows_back = len(result) > 1 and result[-2].kind is Kind.BACK
            flip_at = len(result) - 1 if has_changed and not follows_back else None
            latest_value[abs(step.lit)] = step.lit
        elif step.kind not in CLAIMS:
            flip_at = None
    return result


def _learned_clauses(steps: list[Step]) -> list[Step]:
    """Find the clause of a bare "learn", and put learning before the jump that it explains."""
    result: list[Step] = []
    for step in steps:
        before = result[-1] if result else None
        is_one_clause = step.kind is Kind.REMAINING and len(step.clauses) == 1
        if is_one_clause and before and before.clause and _lacks_literals(before):
            before.clause = before.clause._replace(lits=step.clauses[0].lits)
            continue
        if step.clause and _lacks_literals(step):
            step.clause = step.clause._replace(lits=_latest_resolvent(result))
        if step.kind is Kind.LEARN and before and before.kind is Kind.BACK:
            result.insert(-1, step)
        else:
            result.append(step)
    for step in result:
        if _lacks_literals(step):
            raise Unreadable(step.start, step.end, "the learned clause must follow this word")
    return result


def _lacks_literals(step: Step) -> bool:
    return step.kind is Kind.LEARN and (step.clause is None or step.clause.lits is None)


def _latest_resolvent(steps: list[Step]) -> tuple[int, ...] | None:
    for step in reversed(steps):
        if step.kind is Kind.RESOLVENT and step.clause:
            return step.clause.lits
        if step.kind not in CLAIMS:
            break
    return None


def _levels(steps: list[Step]) -> list[Step]:
    """Make each level that stands before a literal a claim about that literal."""
    result: list[Step] = []
    for place, step in enumerate(steps):
        if step.kind is Kind.LEVEL_LABEL:
            step.kind = Kind.LEVEL
            literal = _labelled_literal(steps, place)
            if literal and literal.level is None:
                literal.level = step.level
                literal.has_rows_level = steps[place + 1].kind is Kind.BACK
                literal.annotate()
                continue
        result.append(step)
    return result


def _labelled_literal(steps: list[Step], place: int) -> Step | None:
    label = steps[place]
    follows_step = place > 0 and steps[place - 1].row == label.row
    is_alone = not follows_step and (place + 1 == len(steps) or steps[place + 1].row != label.row)
    for later in range(place + 1, len(steps)):
        step = steps[later]
        if step.row != label.row and not (is_alone and step.row == steps[place + 1].row):
            break
        if step.kind is Kind.LITERAL:
            ends_a_step = follows_step and steps[place - 1].kind is Kind.LITERAL
            return step if step.reason == "D" or not ends_a_step else None
        if step.kind not in (Kind.BACK, Kind.TRAIL, Kind.NO_UNIT, Kind.UNIT, Kind.TRUE_LITERALS):
            break
    return None


def _verdicts(steps: list[Step]) -> list[Step]:
    """A model, or "all clauses are satisfied" at the end, also says SAT."""
    going_on = [place for place, step in enumerate(steps) if step.kind in _GOES_ON]
    last_going_on = going_on[-1] if going_on else -1
    result: list[Step] = []
    for place, step in enumerate(steps):
        if step.kind is Kind.UNSAT and place < last_going_on:
            step.kind = Kind.CONFLICT
        if step.kind is Kind.MODEL:
            result.append(replace(step, kind=Kind.SAT, entries=()))
        result.append(step)
    ending = steps[last_going_on + 1 :]
    says_done = [step for step in ending if step.kind in (Kind.ALL_SATISFIED, Kind.ALL_ASSIGNED)]
    if says_done and not any(
        step.kind in (*VERDICTS, Kind.MODEL, Kind.CONFLICT) for step in ending
    ):
        result.append(replace(says_done[-1], kind=Kind.SAT))
    return result
