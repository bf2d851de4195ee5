import pytest

from sattui import Formula, UsageError, parse_formula
from tests.formula.support import assert_warns, refusal, spelled


@pytest.mark.parametrize(
    ("text", "clauses"),
    [
        ("a -b c -d", "a -b c -d"),
        ("# (one) & two\n~a !b # why\n\n¬ c −a\n", "-a -b, -c -a"),
        ("c p\np -c\nv -p\n-v", "c p, p -c, v -p, -v"),
        ("c rain\n-c wet", "c rain, -c wet"),
        ("c d\nc -d", "c d, c -d"),
        ("a, -b\nb 0", "a -b, b"),
        ("q_{1,2} -on[a][b] p' čaj x₁", "q_{1,2} -on[a][b] p' čaj x1"),
        ("X Y\n-X Z", "X Y, -X Z"),
        ("x1 0\nx1 -x2 0", "x1, x1 -x2"),
        ("android -order notes", "android -order notes"),
        ("{a, ¬b}, {b, c}", "a -b, b c"),
        ("F = { {a,\n ¬q_{1,2}},\n{}, □ }", "a -q_{1,2}, , "),
        ("{a b}\n{-a}", "a b, -a"),
        ("{{}}", ""),
        ("{7, -20}, {20}", "7 -20, 20"),
        ("a\n□", "a, "),
    ],
)
def test_named_clauses(text, clauses):
    formula = parse_formula(text)
    assert (spelled(formula), formula.warnings) == (clauses, ())
    assert len(formula.clauses) == clauses.count(", ") + 1


def test_variables_are_numbered_as_they_appear():
    formula = parse_formula("# What.\n# Why.\n\n# Later.\nz -a\nm z")
    assert (formula.clauses, formula.names) == ([(1, -2), (3, 1)], {1: "z", 2: "a", 3: "m"})
    assert formula.comment == "What.\nWhy."


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("c my first formula\na -b\nb c", "a comment begins with #"),
        ("a v -b v c\nb v a\n-c a", "v is read as a variable"),
        ("a NAND b", "NAND is read as a variable"),
        ("a X b", "X is read as a variable"),
    ],
)
def test_a_variable_that_looks_like_something_else_is_not_silent(text, warning):
    assert_warns(parse_formula(text), (1, warning))


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("a\nb-c", 2, "found 'b-c'"),
        ("a -\nb", 1, "found '-'"),
        ("a\nb 2", 2, "all named or all numbered"),
        ("a b, -a c", 1, "expected a comma"),
        ("c Author: me\na b", 1, "a comment begins with #"),
        ("{a},\n{b", 2, "never closed"),
        ("{{a}, {b}", 1, "never closed"),
        ("{a} b", 1, "expected '{'"),
        ("{not a}", 1, "found 'not'"),
        ("{0, 1}", 1, "between 1 and"),
    ],
)
def test_malformed_clauses_are_refused(text, line, cause):
    error = refusal(text)
    assert error.line == line
    assert cause in error.cause


@pytest.mark.parametrize(
    ("text", "source", "input_format", "clauses"),
    [
        ("1\n-2 0", "f.for", None, "1, -2"),
        ("1\n-2 0", "f.cnf", None, "1 -2"),
        ("1 -2 0", "f.for", None, "1 -2"),
        ("c & d", "f.cnf", None, "c, d"),
        ("c -d", "f.cnf", None, "c -d"),
        ("1\n-2 0", "f.cnf", "formula", "1, -2"),
        ("p cnf", "f.cnf", "clauses", "p cnf"),
        ("c a -> (b)\n1 0\n-2 0", "f", None, "1, -2"),
    ],
)
def test_the_content_decides_and_the_extension_breaks_ties(text, source, input_format, clauses):
    assert spelled(parse_formula(text, source=source, input_format=input_format)) == clauses


def test_a_formula_built_from_lists_is_normalised():
    assert Formula([[2, -1, 2], iter([3])]).clauses == [(2, -1), (3,)]


@pytest.mark.parametrize("clauses", [[[1, 0]], [[1.5]], [1], ["12"], [[2**63]]])
def test_a_formula_refuses_what_is_no_clause(clauses):
    with pytest.raises(UsageError):
        Formula(clauses)


@pytest.mark.parametrize("names", [{1: "a", 2: "a"}, {1: "2"}, {1: "-a"}, {1: "a b"}, {1: ""}])
def test_a_formula_refuses_names_that_could_mislead(names):
    with pytest.raises(UsageError):
        Formula([[1, 2]], names=names)


@pytest.mark.parametrize(
    ("text", "typed", "literals"),
    [
        ("a b c", "a,-b, ¬c", [1, -2, -3]),
        ("a b c", " -3 +1  ! b,", [-3, 1, -2]),
        ("a b c", "", []),
        ("q_{1,1} q_{1,2} r", "-q_{1,2},q_{1, 1},r,1", [-2, 1, 3, 1]),
        ("a = b | b != c", "a=b,b=a c = b, a != b,b≠c", [1, 1, 2, -1, -2]),
        ("a = b | b != c", "-a=b !(b = c) -a!=b", [-1, -2, 1]),
        ("2 = 1 \\/ 2 = 2", "1=2,2!=2,-1", [1, -2, -1]),
    ],
)
def test_typed_literals(text, typed, literals):
    assert parse_formula(text).literals(typed) == literals


@pytest.mark.parametrize("typed", ["z", "0", "4", "--a", "-", "", "a=b", "٢", "1" * 5000])
def test_a_literal_that_no_clause_has_is_refused(typed):
    with pytest.raises(UsageError, match="no clause has"):
        parse_formula("a b c").literal(typed)
