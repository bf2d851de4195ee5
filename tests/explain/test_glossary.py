"""The glossary's definitions, and its examples from a run."""

import re

import pytest

from sattui import Formula, Options, read_formula
from sattui.explain.glossary.examples import EXAMPLES, Examples
from sattui.explain.glossary.terms import TERMS, terms_matching
from sattui.explain.markup import plain
from sattui.explain.notation import Notation
from sattui.timeline.refutation_finder import RefutationFinder
from sattui.timeline.timeline import Timeline
from tests.classroom.students import random_setting
from tests.tui.driving import EXAMPLES as CNF

WORDS_ON_THE_SCREEN = """
watch, level, reason, UIP, asserting, LBD, core, refutation, resolution, assumption, subsumption,
variable elimination, helper variable, congruence, literal, clause, trail, event, decision, decided,
forced, unit, satisfied, open, conflict, flipped, pure literal, learned clause, backjump, backtrack,
restart, forgotten, model, SAT, UNSAT, DPLL, CDCL, VSIDS, activity, phase, cut, first UIP, pivot,
implication graph, search tree, watch list, visit, theory, blocking clause, branch, breakpoint,
culprit, scheme, empty clause, unassigned, propagation, DIMACS
"""


@pytest.mark.parametrize("word", [word.strip() for word in WORDS_ON_THE_SCREEN.split(",")])
def test_each_word_on_the_screen_is_the_name_of_the_first_term_that_it_finds(word):
    term = terms_matching(word)[0]
    assert word in (term.name, *term.other_names)


def test_each_term_is_defined_in_two_sentences_that_name_it():
    for term in TERMS:
        assert len(re.findall(r"\.(?: [A-Z]|$)", term.definition)) == 2, term.name
        assert term.name.lower()[:5] in term.definition.lower(), term.name
    assert set(EXAMPLES) <= {term.name for term in TERMS}


def examples_at(timeline, position, refutation=None):
    timeline.seek(position)
    examples = Examples(timeline.moment, Notation(timeline.formula, style="textbook"), refutation)
    return {term.name: plain(examples.of(term.name)) for term in TERMS}


def test_the_examples_are_those_of_the_run():
    timeline = Timeline(Formula([(-1, 2), (-3, 4), (-4, 5), (-2, -4, -5)]), Options())
    start = examples_at(timeline, 0)
    assert start["watch"] == "C0 (¬x1 ∨ x2) watches ¬x1 and x2"
    assert start["UIP"] == start["reason"] == start["core"] == ""
    assert examples_at(timeline, 1)["unit"] == "C0 (¬x1 ∨ x2) is unit"
    assert examples_at(timeline, 4)["level"] == "the decision x3 opened level 2"
    later = examples_at(timeline, 9)
    assert later["reason"] == "C4 (¬x4 ∨ ¬x2) forced ¬x4"
    assert later["UIP"] == "in conflict 1, the first UIP is x4"
    assert later["LBD"] == "in conflict 1, the LBD of ¬x4 ∨ ¬x2 is 2"
    assert later["asserting"].endswith("¬x4 is the learned clause's only literal of level 2")
    assert later["backjump"].endswith("from level 2 to level 1")


def test_the_core_is_the_refutations():
    timeline = Timeline(Formula([(1,), (2, 3), (-1,)]), Options())
    timeline.seek(100)
    finder = RefutationFinder(timeline.event_log)
    assert finder.proceed(10)
    assert examples_at(timeline, 100, finder.refutation)["core"] == "C0 and C2"


def test_examples_can_be_written_at_every_step_of_any_run():
    runs = [random_setting(seed) for seed in range(40)]
    runs += [(read_formula(path), Options()) for path in sorted(CNF.glob("*.for"))]
    runs += [(Formula(clauses), Options()) for clauses in ([], [()])]
    runs.append((Formula([(1, 2), (1, -2)]), Options(pure=True)))
    written = set()
    for formula, options in runs:
        timeline = Timeline(formula, options)
        for position in range(25):
            written |= {name for name, text in examples_at(timeline, position).items() if text}
    assert set(EXAMPLES) - written <= {"assumption", "core", "refutation", "minimisation"}
