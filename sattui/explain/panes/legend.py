"""The legend explains each mark, and draws it in the same way as the panes do."""

from sattui.explain.markup import BLANK, Line, faint, heading, mark, table
from sattui.explain.notation import Notation
from sattui.explain.panes.clauses import BREAKPOINT, CURRENT, NOT_KEPT, STATUS_GLYPHS
from sattui.explain.panes.scores import BUMPED
from sattui.explain.pictures import graph_as_rows
from sattui.theories import THEORIES


def legend_lines(notation: Notation) -> list[Line]:
    raised = notation.raised
    marks = notation.truth_marks
    atoms = " or ".join(theory.atoms_name for theory in THEORIES)
    sections = {
        "Trail: the literals made true so far; a backtrack starts a new line": [
            (
                mark("decision", f"4{raised('D')}"),
                "a decision: the solver chose it, opening a level",
            ),
            (f"-5{mark('reason', raised('3'))}", "forced by clause 3, which had become unit"),
            (f"2{mark('reason', raised('UP'))}", "forced by unit propagation before any decision"),
            (mark("flip", f"-4{raised('BK')}"), "a decision flipped by a backtrack"),
            (mark("pure", f"7{raised('P')}"), "pure: no unsatisfied clause has its negation"),
            (mark("conflict", "FAIL 12"), "a conflict: every literal of clause 12 is false"),
            (mark("learned", "LEARNED 13"), "the clause that CDCL learned from it"),
            (mark("flip", "BACKTRACK"), "a decision is flipped; at RESTART all are undone"),
            (mark("learned", "THEORY 14"), f"the clause that explains a conflict of {atoms}"),
            (mark("learned", "BLOCKING 15"), "the clause that rules out the model just found"),
            (mark("sat", "SAT"), "the trail is a model; UNSAT: the formula has none"),
        ],
        "Clauses": [
            (mark("true", "4=T" if marks else "4"), "a true literal"),
            (mark("false", "4=F" if marks else "4"), "a false literal"),
            ("4", "an unassigned literal"),
            (mark("watch", "[4]" if marks else "4"), "a watched literal: each clause watches two"),
            (mark("helper", "t1"), "a helper variable, which stands for a subformula"),
            (STATUS_GLYPHS["satisfied"], "satisfied: one of its literals is true"),
            (STATUS_GLYPHS["unit"], "unit: all are false but one, which must be made true"),
            (STATUS_GLYPHS["false"], "false: all are false"),
            (STATUS_GLYPHS["open"], "open: none is true, and two or more are unassigned"),
            (f"{NOT_KEPT} {mark('forgotten', '1 -2')}", "forgotten"),
            (NOT_KEPT, "not kept: the theory's clause serves only to explain its conflict"),
            (mark("learned", "13"), "the number of a clause that the solver added"),
            (mark("core", "core"), "the refutation used it"),
            (CURRENT, "the clause, or the watch list, of the current step"),
            (BREAKPOINT, "a breakpoint"),
        ],
        "Events, and the status line": [
            (mark("decision", "D: 4"), "decide 4; DL is the decision level after it"),
            ("UP: -5 -6", "unit propagation forced these"),
            (mark("flip", "BT: -4"), "backtrack, and assign the flipped literal"),
            (mark("flip", "BKJMP: 0"), "backjump to level 0"),
            ("#10", "event 10, where the status line has no room for the word"),
            (BUMPED, "in Scores: bumped by the last conflict"),
        ],
        "Conflict analysis and the implication graph": [
            (f"9{faint('@2')}", "literal 9, whose variable got its value at level 2"),
            (f"{mark('heading', '#')} {mark('pivot', '8')}", "resolve two clauses on the pivot, 8"),
            (graph_as_rows.DECISION, "a decision"),
            (graph_as_rows.UNFORCED, "a flipped decision, or a pure literal"),
            (graph_as_rows.CURRENT, "forced at the current level"),
            (graph_as_rows.EARLIER, "forced at an earlier level"),
            (graph_as_rows.FALSE_CLAUSE, "the conflict"),
            (graph_as_rows.UIP, "a UIP: on every path from the level's decision to the conflict"),
            (graph_as_rows.LEARNED, "its negation is in the learned clause"),
            (mark("edge", "╰─>"), "edges run down from a literal to those that it helps to force"),
            (mark("cut", "╌│╌"), "the cut: the edges that cross it make the clause so far"),
        ],
    }
    lines = []
    for title, rows in sections.items():
        lines += [heading(title), *table(rows), BLANK]
    return lines
