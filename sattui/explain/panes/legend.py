"""The legend explains each mark, and draws it in the same way as the panes do."""

from dataclasses import replace
from functools import lru_cache

from sattui.explain.markup import BLANK, Line, faint, heading, mark, table, width
from sattui.explain.notation import Notation
from sattui.explain.panes.clauses import BREAKPOINT, CURRENT, NOT_KEPT, STATUS_GLYPHS
from sattui.explain.panes.scores import BUMPED
from sattui.formula.cnf import Formula
from sattui.theories.known import THEORIES

Rows = list[tuple[str, str]]  # Each row is an example, and what it means.
ATOMS = " or ".join(theory.atoms_name for theory in THEORIES)


def plain_notation(notation: Notation) -> Notation:
    """Return this notation without the names and labels of its formula, for use in examples."""
    return replace(notation, formula=Formula([]), first_clause_number=0)


def legend_lines(notation: Notation) -> list[Line]:
    example = plain_notation(notation)
    trail = _trail_by_level(example) if notation.textbook else _trail_on_one_line(example)
    events = _events_in_words(example) if notation.textbook else _events_abbreviated()
    sections = {
        "Trail: the literals made true so far, below the earlier trails": trail,
        "Clauses": _clauses(example),
        "Events": [
            *events,
            (BUMPED, "in Scores: bumped by the last conflict"),
        ],
        "Conflict analysis and the implication graph": _graph(example),
    }
    lines = []
    for title, rows in sections.items():
        lines += [heading(title), *table(rows), BLANK]
    return lines


@lru_cache(maxsize=8)
def clause_marks(notation: Notation, has_watches: bool, discreet: bool, cells: int) -> str:
    """Explain the marks of the clause list in one row. The least important go if room is short."""
    marks = notation.truth_marks
    items = []
    if has_watches:
        items.append(f"{notation.watched('watched')} {faint('literal')}")
    statuses = ["satisfied"] if discreet else ["satisfied", "unit", "false"]
    items += [f"{STATUS_GLYPHS[status]} {faint(status)}" for status in statuses]
    if marks:
        items.append(f"{mark('true', '=T')} {faint('true')} {mark('false', '=F')} {faint('false')}")
    else:
        items.append(
            f"{faint('colours:')} {mark('true', 'true')}{faint(',')} {mark('false', 'false')}"
        )
    if not discreet:
        items.append(f"{STATUS_GLYPHS['open']} {faint('open')}")
    items.append(f"{CURRENT} {faint('this step')}")
    while width("  ".join(items)) > cells and items:
        items.pop()
    return "  ".join(items)


def _trail_by_level(notation: Notation) -> Rows:
    return [
        (faint("level 2"), "a decision, and the literals that became true after it"),
        (mark("decision", "decided"), "the solver chose the literal above, which opens a level"),
        (mark("reason", "C3"), "clause C3 had become unit, and forced the literal above"),
        (mark("flip", "flipped"), "a backtrack turned a decision into its opposite"),
        (mark("pure", "pure"), "no unsatisfied clause has the literal's negation"),
        (mark("now", notation.lit(-5)), "the literal of the current step, here and in every pane"),
        (mark("conflict", "✗ conflict"), "every literal of the clause below is false"),
        (mark("learned", "learned C13"), "the clause that CDCL learned from the conflict"),
        (mark("learned", "theory C14"), f"the clause that explains a conflict of {ATOMS}"),
        (mark("learned", "blocking C15"), "the clause that rules out the model just found"),
        (mark("sat", "✓ SAT"), "the trail is a model; UNSAT: the formula has none"),
        (faint("+6"), "six folded literals: press z, or click there, to see them"),
        (
            mark("past", f"{notation.lits([1, -2])} │ {notation.lit(4)}"),
            "an earlier trail, which a jump has ended; each bar is followed by a decision",
        ),
    ]


def _trail_on_one_line(notation: Notation) -> Rows:
    raised = notation.raised
    return [
        (mark("decision", f"4{raised('D')}"), "a decision: the solver chose it, opening a level"),
        (f"-5{mark('reason', raised('3'))}", "forced by clause 3, which had become unit"),
        (f"2{mark('reason', raised('UP'))}", "forced by unit propagation before any decision"),
        (mark("flip", f"-4{raised('BK')}"), "a decision flipped by a backtrack"),
        (mark("pure", f"7{raised('P')}"), "pure: no unsatisfied clause has its negation"),
        (mark("now", "-5"), "the literal of the current step, here and in every pane"),
        (mark("conflict", "FAIL 12"), "a conflict: every literal of clause 12 is false"),
        (mark("learned", "LEARNED 13"), "the clause that CDCL learned from it"),
        (mark("flip", "BACKTRACK"), "a decision is flipped; at RESTART all are undone"),
        (mark("learned", "THEORY 14"), f"the clause that explains a conflict of {ATOMS}"),
        (mark("learned", "BLOCKING 15"), "the clause that rules out the model just found"),
        (mark("sat", "SAT"), "the trail is a model; UNSAT: the formula has none"),
    ]


def _clauses(notation: Notation) -> Rows:
    lit, marks = notation.lit(4), notation.truth_marks
    return [
        (notation.disjunction([8, -9]), "a clause: at least one of its literals must be true"),
        (mark("true", f"{lit}=T" if marks else lit), "a true literal"),
        (mark("false", f"{lit}=F" if marks else lit), "a false literal"),
        (lit, "an unassigned literal"),
        (notation.watched(lit), "a watched literal: each clause watches two"),
        (mark("helper", "t1"), "a helper variable, which stands for a subformula"),
        (
            STATUS_GLYPHS["satisfied"],
            "satisfied: one of its literals is true; the clause is dimmed",
        ),
        (STATUS_GLYPHS["unit"], "unit: all are false but one, which must be made true"),
        (STATUS_GLYPHS["false"], "false: all are false"),
        (STATUS_GLYPHS["open"], "open: none is true, and two or more are unassigned"),
        (f"{NOT_KEPT} {mark('forgotten', notation.disjunction([1, -2]))}", "forgotten"),
        (NOT_KEPT, "not kept: the theory's clause serves only to explain its conflict"),
        (notation.clause(13), "a clause that the solver added"),
        (mark("core", "core"), "the refutation used it"),
        (mark("mode", "A comment"), "the file's words about the clauses below"),
        (CURRENT, "the clause, or the watch list, of the current step"),
        (BREAKPOINT, "a breakpoint"),
    ]


def _events_in_words(notation: Notation) -> Rows:
    return [
        (mark("decision", f"decide {notation.lit(4)}"), "the solver makes a decision"),
        (f"forced {notation.lits([-5, -6])}", "unit propagation made these true"),
        (mark("conflict", "conflict in C12"), "C12 is false; Enter on it opens the analysis"),
        (mark("learned", "learn C13"), "the analysis ends in this new clause"),
        (mark("flip", "jump back"), "a backjump undoes every level above the one named"),
        (mark("flip", "backtrack"), "a decision is undone, and its opposite is tried"),
        (mark("flip", "restart"), "every decision is undone, and the learned clauses stay"),
    ]


def _events_abbreviated() -> Rows:
    return [
        (mark("decision", "D: 4"), "decide 4; DL is the decision level after it"),
        ("UP: -5 -6", "unit propagation forced these"),
        (mark("flip", "BT: -4"), "backtrack, and assign the flipped literal"),
        (mark("flip", "BKJMP: 0"), "backjump to level 0"),
    ]


def _graph(notation: Notation) -> Rows:
    arrow = f"{mark('edge', '─')}{mark('reason', notation.number(8))}{mark('edge', '─▶')}"
    rows = [
        (notation.at_level(9, 2), f"{notation.lit(9)} became true at level 2"),
        (mark("decision", f"[{notation.lit(4)}@2]"), "a decision"),
        (faint(f"({notation.lit(-3)}@1)"), "forced at an earlier level"),
        (arrow, "this clause forced the literal on the right, because of those on the left"),
        (mark("conflict", "✗ conflict"), "the arrow into it names the false clause"),
        (mark("uip", "★"), "a UIP: on every path from the level's decision to the conflict"),
        (mark("edge", "─▶┤"), "an arrow joins the other arrows into the same literal"),
        (mark("edge", "─│─"), "two lines cross, and are not joined"),
        (mark("edge", "··▶"), "the arrows into this literal are left out"),
        (mark("cut", "┆"), "the cut: the edges that cross it make the clause so far"),
    ]
    if not notation.textbook:
        resolving = f"{mark('heading', '#')} {mark('pivot', '8')}"
        rows.append((resolving, "resolve two clauses on the pivot, 8"))
    return rows
