import gc

import pytest

from sattui import parse_formula
from tests.formula.support import assert_warns, refusal

CLAUSES = [(1, -2), (2, 3), (-3,)]
BODY = "1 -2 0\n2 3 0\n-3 0\n"
CLEAN = "p cnf 3 3\n" + BODY


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        CLEAN.rstrip(),
        "C Loud\nP CNF 3 3\n" + BODY,
        "\n  p\tcnf  3  3 \n\n\t1\t-2  0 \n\n 2 3 0\n-3 0\n\n",
        "p cnf 3 3\n1\n-2\n0 2\n3 0 -3\n0\n",
        "p cnf 3 3\n1 -2 0 2 3 0 -3 0",
        "p cnf 3 3\n1\nc 4 0\n-2 0\ncomment\n2 3 0\n-3 0\nc end",
        "p cnf 3 3 # sizes\n1 -2 0 c see 4 0\n# 5 0\n2 3 0 // ok\n-3 0 % last\n",
        "p cnf 3 3\n+1 -02 0\n2 3 00\n-3 0\n",
        CLEAN + "%\n0\n\n",
        CLEAN + "%\n",
        "c p cnf 9 9\n" + CLEAN,
    ],
)
def test_ordinary_files_read_as_the_clean_one(text):
    formula = parse_formula(text)
    assert (formula.clauses, formula.declared) == (CLAUSES, 3)
    assert formula.warnings == formula.notes == ()


@pytest.mark.parametrize(
    ("text", "warnings"),
    [
        (BODY, [(1, "no 'p cnf' line")]),
        ("c cnf 3 3\n" + BODY, [(2, "no 'p cnf' line")]),
        ("p cfn 3 3\n" + BODY, [(1, "should read")]),
        ("p 3 3\n" + BODY, [(1, "should read")]),
        ("p cnf 3\n" + BODY, [(1, "should read")]),
        ("p cnf three 3\n" + BODY, [(1, "should read")]),
        ("p cnf 3 3 0\n" + BODY, [(1, "should read")]),
        ("p cnf 3 3 1 -2 0 2 3 0 -3 0", [(1, "should read")]),
        (BODY + "p cnf 3 3\n", [(4, "before the clauses")]),
        ("p cnf 3 7\n" + BODY, [(1, "says 7 clauses, but the file has 3 (it may be cut short)")]),
        ("p cnf 3 1\n" + BODY, [(1, "says 1 clause, but the file has 3")]),
        ("p cnf 2 3\n" + BODY, [(3, "variable 3 exceeds the 2")]),
        ("p cnf 3 3\n1 -2\n2 3\n-3\n", [(2, "one clause a line")]),
        ("p cnf 3 3\n1 -2 0\n2 3\n-3 0\n", [(3, "one clause a line")]),
        ("p cnf 3 3\n1 -2\n0\n2 3\n-3\n0\n", [(4, "one clause a line")]),
        ("p cnf 3 3\n1 -2\n2 3\n-3 0\n0\n", [(2, "1 more like it"), (5, "footer")]),
        ("1 -2\n2 3\n-3\n", [(1, "no 'p cnf'"), (1, "no other line has one")]),
        ("p cnf 3 3\n1 -2 0\n2 3 0\n-3", [(4, "last clause has no 0")]),
        (CLEAN + "0\n", [(5, "footer")]),
        (BODY + "0\n", [(1, "no 'p cnf'"), (4, "footer")]),
        (CLEAN + "%\n0\n1 0\n", [(5, "what follows is not read")]),
        ("p cnf 3 3\n1 -2 0\n% the rest\n2 3 0\n-3 0\n", [(3, "read as a comment")]),
        ("p cnf 3 3\n1 -2 0\n2 3 0\n%\n0\n-3 0\n", [(4, "read as a comment")]),
    ],
)
def test_doubtful_files_keep_every_clause_and_name_the_line(text, warnings):
    formula = parse_formula(text)
    assert formula.clauses == CLAUSES
    assert_warns(formula, *warnings)


def test_a_missing_zero_that_no_header_settles_follows_the_format_and_warns():
    formula = parse_formula("p cnf 3 9\n1 -2\n3 0\n")
    assert formula.clauses == [(1, -2, 3)]
    assert_warns(formula, (2, "goes on in the next line"), (1, "says 9"))


def test_a_missing_zero_and_a_stray_one_that_cancel_out_are_not_silent():
    assert_warns(parse_formula("p cnf 2 2\n1 2\n-1 0\n0\n"), (2, "goes on in the next line"))


@pytest.mark.parametrize(("text", "line"), [("0\n1 0\n", 2), ("1 0\n0\n", 3), ("1 0 0", 2)])
def test_a_lone_zero_that_the_header_counts_is_an_empty_clause(text, line):
    formula = parse_formula("p cnf 1 2\n" + text)
    assert sorted(formula.clauses) == [(), (1,)]
    assert formula.warnings == ()
    assert formula.notes[0].startswith(f"the clause on line {line} is empty")


def test_counting_variables_from_zero_is_not_silent():
    formula = parse_formula("p cnf 2 2\n0 1 0\n2 0\n")
    assert_warns(formula, (1, "says 2"), (2, "read as an empty clause"))


def test_repeats_are_dropped_and_tautologies_kept():
    formula = parse_formula("p cnf 2 3\n2 1 2 0\n1 -1 0\n-2 1 2 0\n")
    assert formula.clauses == [(2, 1), (1, -1), (-2, 1, 2)]
    assert "2 clauses are always true" in formula.notes[0]
    assert "line 2 repeats a literal" in formula.notes[1]


def test_the_largest_variable_that_fits_is_read():
    formula = parse_formula(f"p cnf {2**63 - 1} 1\n1 -{2**63 - 1} 0\n")
    assert formula.variables == [1, 2**63 - 1]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("1 two 0", "expected a whole number, found 'two'"),
        ("1_0 0", "found '1_0'"),
        ("1.5 0", "found '1.5'"),
        ("1 - 2 0", "found '-'"),
        ("1-2 0", "found '1-2'"),
        ("1, 2, 0", "found '1,'"),
        ("١ 0", "whole number"),
        ("\xad1 0", "found '\\xad1'"),
        ("1 c 2 0", "found 'c'"),
        ("1 -0 0", "-0 is not a literal"),
        (f"{2**63} 0", "too large"),
        ("9" * 5000 + " 0", "too large"),
        ("p cnf 4 4", "a second header"),
        ("x1 2 0", "XOR"),
        ("x1 -x2 0", "leave out each x"),
        ("-x1 x2 0", "leave out each x"),
        ("x -1 2 0", "XOR"),
        ("e 1 2 0", "QDIMACS"),
        ("h 1 2 0", "WCNF"),
    ],
)
def test_a_malformed_line_is_refused_with_its_number(line, cause):
    error = refusal(f"p cnf 2 2\n1 2 0\n{line}\n", source="f.cnf")
    assert str(error).startswith("f.cnf, line 3: ")
    assert cause in error.cause


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("p wcnf 2 1 9\n9 1 2 0\n", "WCNF"),
        ("c new style\nh 1 2 0\n4 -1 0\n", "WCNF"),
        ("h -1 0\n", "WCNF"),
        ("x1 2 3 0\n", "XOR"),
        ("p dnf 2 1\n1 2 0\n", "DNF"),
        ("p edge 2 1\ne 1 2\n", "graph"),
        ("p cnf+ 2 1\n1 2 <= 1\n", "cardinality"),
        ("p inccnf\n1 2 0\n", "incremental"),
        ("; a note\n(set-logic QF_UF)\n", "SMT-LIB"),
        ("(assert (or a b))", "SMT-LIB"),
        ('{"sattui": "0.1", "run": []}', "open it with sattui FILE"),
        ("{\\rtf1 p cnf 1 1}", "RTF"),
        ("<!DOCTYPE html>\n", "web page"),
        ("c took 1 s\ns SATISFIABLE\nv 1 0\n", "a solver's answer"),
        (" \n", "empty"),
    ],
)
def test_other_formats_are_refused_by_name(text, name):
    assert name in refusal(text).cause


def test_only_its_extension_tells_wcnf_with_no_hard_clause():
    assert "WCNF" in refusal("4 -1 0\n", source="soft.wcnf.gz").cause


def test_what_could_be_wcnf_with_no_hard_clause_gets_a_warning():
    def doubted(text):
        return any("WCNF" in str(warning) for warning in parse_formula(text).warnings)

    soft = "10 1 2 0\n5 -1 0\n3 -2 0\n"
    assert doubted(soft)
    assert not any(map(doubted, (f"p cnf 10 3\n{soft}", f"{soft}-1 2 0", f"{soft}4 0")))


def test_a_file_of_comments_alone_is_not_called_satisfiable():
    assert "no clause" in refusal("c to do\nc later\n", source="f.cnf").cause


@pytest.mark.parametrize(
    ("comments", "names"),
    [
        ("varname 1 q_{1,1}|VARNAME 3 z", {1: "q_{1,1}", 3: "z"}),
        ("1 tea|2 milk|3$ _X7", {1: "tea", 2: "milk", 3: "_X7"}),
        ("2 milk", {2: "milk"}),
        ("1 apples|2 pears|3 clauses", {1: "apples", 2: "pears"}),
        ("a[1] is 1|b  is  2|c is 3", {1: "a[1]", 2: "b", 3: "c"}),
        ("2 other|varname 1 a", {1: "a"}),
        ("ind 1 2 0|3 colours used|3 variables|4 far|0 none|3 0|2 -1|1 ---", {}),
        ("3 pigeons|2 holes|3 SAT", {}),
        ("seed is 1|n is 3", {}),
    ],
)
@pytest.mark.parametrize("layout", ["{0}" + CLEAN, CLEAN + "{0}", CLEAN + "%\n0\n{0}"])
def test_names_come_from_comments_that_give_them(comments, names, layout):
    formula = parse_formula(layout.format("".join(f"c {c}\n" for c in comments.split("|"))))
    assert (formula.names, formula.warnings) == (names, ())


@pytest.mark.parametrize(
    "second", ["2 a", "1 b", "2 7", "2 -b", "2 ¬b", "2 two words", "2 \x1b[2J", "2 b\u202e"]
)
def test_a_name_that_could_mislead_is_left_out_with_a_warning(second):
    formula = parse_formula(f"c varname 1 a\nc varname {second}\nc varname 3 z\n{CLEAN}")
    assert formula.names in ({3: "z"}, {1: "a", 3: "z"})
    assert (1 in formula.names) == (second not in ("2 a", "1 b"))
    assert len(formula.warnings) == 1


def test_the_comment_is_what_the_file_says_first():
    text = "c\nc What.\nc 1 a\nc\nc  Why.\np cnf 3 3\nc The first rule.\n" + BODY
    assert parse_formula(text).comment == "What.\n\nWhy."
    assert parse_formula("p cnf 3 3\nc Below.\n" + BODY + "c Last.").comment == "Below."
    assert len(parse_formula(("c " + "x" * 999 + "\n") * 999 + CLEAN).comment) < 5000


def test_the_collector_runs_again_after_an_error():
    refusal("p cnf 1 1\n?")
    assert gc.isenabled()
