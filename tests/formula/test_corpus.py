"""These tests check that published files give the outcomes that their indexes list."""

import csv

import pytest

from sattui import InputError, Options, read_formula, solve
from tests.formula.support import assert_warns

REFUSALS = {
    "xor-lines.cnf": "line 2: .*XOR",
    "smtlib-by-mistake.cnf": "SMT-LIB",
    "weighted.wcnf": "WCNF",
    "quantified.qdimacs": "line 2: .*QDIMACS",
}


def rows(folder):
    with (folder / "INDEX.tsv").open(encoding="utf-8") as index:
        found = list(csv.DictReader(index, delimiter="\t", quoting=csv.QUOTE_NONE))
    assert found
    return found


@pytest.mark.parametrize("folder", ["quirks", "formulas"])
def test_every_outcome(corpus, folder):
    for row in rows(corpus / folder):
        name, outcome = row["file"], row["outcome"]
        if outcome.startswith("REFUSE"):
            with pytest.raises(InputError, match=REFUSALS[name]):
                read_formula(corpus / folder / name)
            continue
        formula = read_formula(corpus / folder / name)
        options = Options(preset="minisat") if name == "scalexm-eq-gros.for" else Options()
        assert solve(formula, options).verdict == outcome.removesuffix("+warning"), name
        warns = outcome.endswith("+warning") or name == "guy-generated_1.for"
        assert bool(formula.warnings) == warns, name
        assert bool(formula.equalities) == (row.get("kind") == "equality"), name
        if folder == "quirks":
            names = row["detail"].split()[1:] if name.startswith("names-") else []
            assert list(formula.names.values()) == names, name


def test_the_details_of_the_quirks(corpus):
    def quirk(name):
        return read_formula(corpus / "quirks" / f"{name}.cnf")

    assert_warns(quirk("footer-half-removed"), (5, "footer"))
    assert_warns(quirk("some-zeros-missing"), (2, "one clause a line"))
    assert_warns(quirk("header-counts-distinct-vars"), (2, "variable 9 exceeds the 3"))
    assert "line 3 is empty" in quirk("empty-clause").notes[0]
    assert "2 clauses are always true" in quirk("tautology").notes[0]
    assert solve(quirk("clause-spans-lines"), Options(all_models=True)).models == [[-1, -2, 3]]
    assert [lit for lit in solve(quirk("long-clause")).model if lit > 0] == [3000]
    assert list(map(abs, solve(quirk("unused-declared-vars")).model)) == [1, 2, 3, 4, 5, 6]
    assert solve(quirk("huge-sparse-index")).model == [-1, 7, 2_000_000_000]
    assert solve(quirk("empty-formula")).model == []


def test_every_satlib_file_opens_with_its_published_counts(corpus):
    for row in rows(corpus / "satlib"):
        name = row["file"]
        formula = read_formula(corpus / "satlib" / name)
        counts = int(row["variables"]), int(row["clauses"])
        assert (formula.declared, len(formula.clauses)) == counts, name
        assert len(formula.warnings) == (name in ("dubois100.cnf", "pret60_25.cnf")), name
        assert len(formula.names) == (125 if name == "2bitcomp_5.cnf" else 0), name


def test_dubois100_is_unsatisfiable(corpus):
    formula = read_formula(corpus / "satlib" / "dubois100.cnf")
    assert solve(formula, Options(preset="minisat")).verdict == "UNSAT"


def test_every_sat_it_file_opens_with_no_warning(corpus):
    for name in {row["file"] for row in rows(corpus / "sat-it")}:
        formula = read_formula(corpus / "sat-it" / name)
        assert formula.clauses and not formula.warnings, name


def test_every_formula_from_a_course(corpus):
    for row in rows(corpus / "course-formulas"):
        name, outcome = row["file"], row["outcome"]
        if outcome == "REFUSE":
            with pytest.raises(InputError, match=row["mentions"]):
                read_formula(corpus / "course-formulas" / name)
            continue
        formula = read_formula(corpus / "course-formulas" / name)
        if outcome == "WARN":
            assert row["mentions"] in formula.warnings[0].removeprefix(formula.source), name
            continue
        result = solve(formula, Options(all_models=True))
        assert (result.verdict, formula.warnings) == (outcome, ()), name
        if name.startswith("euf-"):
            continue  # Their rows do not count atoms.
        assert len(formula.variables) - len(formula.helpers) == int(row["variables"]), name
        assert len(result.models) == int(row["models"] or 0), name
