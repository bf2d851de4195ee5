"""What a line claims besides its step is checked, and a line without a meaning is an error."""

import pytest

from sattui.classroom.marking.read_trace import TraceReader
from sattui.explain.markup import plain
from sattui.formula.read import parse_formula
from sattui.support.errors import InputError
from tests.classroom.students import marked
from tests.classroom.test_trace_samples import FORMULA, mark_of

UP_TO_CONFLICT = "decide p\nforce q\ndecide r\nforce s, t\n"
LEARNED = f"{UP_TO_CONFLICT}conflict\nlearn ¬q ∨ ¬s\n"
STATES = "∅ || F ==> (Decide)\np^d || F ==> (UnitPropagate)\n"
TABLE = "| Level | Action | Assignment |\n|---|---|---|\n| 1 | decide p | p |\n"


@pytest.mark.parametrize(
    ("text", "kind", "why"),
    [
        ("decide p@2", "wrong level", "p is at level 1, and not 2"),
        ("decide p\nq@2 (C1)", "wrong level", "q is at level 1"),
        (f"{TABLE}| 2 | unit q | p, q |", "wrong level", "q is at level 1"),
        (f"{UP_TO_CONFLICT}conflict at level 1", "wrong level", "The run is at level 2"),
        (f"{LEARNED}backjump to level 0", "wrong level", "too far back"),
        (f"{LEARNED}¬s@2 (C6)", "wrong level", "at level 1, and not 2"),
        (f"{TABLE}| 1 | unit q | p q |\n| 2 | decide r | p r |", "wrong assignment", "out q"),
        (f"{TABLE}| 1 | unit q | p, ¬q |", "wrong assignment", "is false here"),
        (f"{TABLE}| 1 | unit q | p, q, r |", "wrong assignment", "has no value here"),
        (f"{STATES}p^d q || F ==> (Decide)\np^d q^d r^d || F", "wrong assignment", "marks q"),
        ("decide p\nq = 1 since p = 0", "wrong assignment", "but it is false"),
        ("decide p, q; decide ¬r, t, ¬s. Model: p, q, r", "wrong assignment", "r is true"),
        ("split r := 0  {¬p, q}, {¬q, ¬s, t}, {t}", "wrong clause set", "leaves out"),
        ("split r := 0  {¬p, q}, {¬q, t}", "wrong clause set", "No clause is left as"),
        ("split r := 0  {}", "wrong clause set", "No clause is left as (empty)"),
        ("split r := 0  ∅", "wrong clause set", "leaves out"),
        ("decide p\nforce q from ¬p ∨ q ∨ r", "wrong clause", "is not a clause of the formula"),
        ("decide p\nforce q by C1 = (p ∨ q)", "wrong clause", "is (-p q), and not (p q)"),
        ("decide p\nforce q from C2", "wrong reason", "does not contain q"),
        ("decide p\nC2 is unit", "wrong claim", "is not unit"),
        ("decide p\nC1 is satisfied", "wrong claim", "is not satisfied"),
        ("decide p\nno unit clauses", "wrong claim", "clause 1 (-p q) is unit"),
        ("decide p\nall clauses are satisfied", "wrong claim", "has no true literal"),
        ("decide p\nall variables are assigned", "wrong claim", "are unassigned"),
        ("no pure literals", "wrong claim", "-p is pure"),
        (f"{UP_TO_CONFLICT}no conflict", "wrong claim", "is false"),
        (f"{UP_TO_CONFLICT}no decision to undo", "wrong claim", "r can be undone"),
        (f"{UP_TO_CONFLICT}resolve C4 and C3: ¬s", "wrong resolvent", "not the resolvent"),
        (f"{UP_TO_CONFLICT}resolve C4 and C3 on s", "wrong resolvent", "cannot be resolved on s"),
        (f"{UP_TO_CONFLICT}the first UIP is r", "wrong UIP", "not the first UIP"),
        (f"{UP_TO_CONFLICT}UIP: t", "wrong UIP", "not a UIP"),
        (f"{STATES}p^d q || F ==> (UnitPropagate)\np^d q r^d || F", "wrong rule", "does not"),
        ("decide p\nforce ¬p", "already assigned", "is false already"),
        ("decide p\nforce q\ndecide q", "already assigned", "is true already"),
        (f"{LEARNED}force r", "not forced", "does not force r"),
    ],
)
def test_a_false_claim_is_a_mistake(text, kind, why):
    found = mark_of(text)
    assert found.kind == kind
    assert why in plain(found.why)
    assert kind == "wrong rule" or found.place.line == text.count("\n") + 1


def test_a_trace_keeps_to_one_way_of_counting_levels_after_a_flip():
    flipped = f"{UP_TO_CONFLICT}backtrack\n"
    for first, second, result in ((1, 1, "unfinished"), (2, 2, "unfinished"), (1, 2, "wrong")):
        assert mark_of(f"{flipped}¬r@{first}\nt@{second}", "dpll").result == result


def test_the_rule_fail_ends_a_series_of_states():
    formula = parse_formula("(p | q) & (p | !q) & (!p | q) & (!p | !q)")
    text = "p^d || F\np^d q || F => (Backtrack)\n¬p || F\n¬p q || F => (Fail)\nfail"
    assert marked(formula, text, algorithm="dpll").result == "right"


def test_labels_name_the_clauses_whatever_they_are_counted_from():
    formula = parse_formula("ω1: ¬a ∨ b\nω2: ¬a ∨ ¬b")
    for reason in ("ω1", "w1", "$\\omega_1$", "(clause 1)", "(1)", "from ¬a ∨ b"):
        text = f"decide a\nb = 1 {reason}\nconflict ω2\nlearn ω3: ¬a\n¬a (ω3)\ndecide b\nSAT"
        assert marked(formula, text).result == "right", reason


@pytest.mark.parametrize(
    ("line", "cause", "pointed_at"),
    [
        ("desice r", "'desice' is no variable", "desice"),
        ("do not decide r", "'do' is no variable", "do"),
        ("decide z = true", "'z' is no variable", "z"),
        ("decide r = maybe", "'maybe' is no variable", "maybe"),
        ("decide", "a literal must follow", "decide"),
        ("C3", "does not say what it does", "C3"),
        ("learn", "the learned clause must follow", "learn"),
        ("$\\decide{r}$", "is a LaTeX command", "\\decide{r}"),
        ("| 2 | think hard | |", "'think' is no variable", "think"),
    ],
)
def test_a_line_without_a_meaning_is_an_error_with_a_sample(line, cause, pointed_at):
    with pytest.raises(InputError, match=cause) as caught:
        TraceReader(FORMULA).read(f"decide p\n{line}\nSAT", "trace")
    shown, carets = caught.value.excerpt.split("\n")
    assert (caught.value.line, shown[carets.index("^") : len(carets)]) == (2, pointed_at)
    assert "'decide p = true'" in caught.value.cause
