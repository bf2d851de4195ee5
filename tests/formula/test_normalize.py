from dataclasses import replace

import pytest

from sattui import Formula, InputError, UsageError, parse_formula
from sattui.formula.text.normalize import normalize, normalize_word


def rows(text):
    return [" ".join(row.text.split()) for row in normalize(text, "f").rows() if row.text.strip()]


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        (r"$\neg x_{1} \lor \lnot\, {y} \land x _{12}$", "¬x_1 ∨ ¬y ∧ x_12"),
        (r"\overline{x_1} \bar y \bar{z}_2 \overline{\overline{u}}", "¬x_1 ¬y ¬z_2 ¬¬u"),
        (r"\overline{a \vee b} \overline{rain}", "¬(a ∨ b) ¬rain"),
        (r"\overline{AB} + \bar{C}", "¬(AB) + ¬C"),
        (r"q_{1, 2} x_\alpha x_{\mathrm{in}} p^{\prime} a^{d}", "q_{1,2} x_α x_in p' a^d"),
        (r"\left( a \to b \right) \iff \bigl[ \top \bigr] \right.", "( a → b ) ⇔ [ ⊤ ]"),
        (r"\{ \{1, -4\} \} \; .", "{ {1, -4} }"),
        (r"{\neg a, b}, {c}", "{¬a, b}, {c}"),
        (r"\textcolor{red}{\mathit{a}} \hspace{1em}\wedge~b % why", "a ∧ b"),
        (r"\underbrace{a \lor b}_{c_{1}} \land \overbrace{d}^2", "(c_1: a ∨ b) ∧ (2: d)"),
        (r"\underbrace{\{a, b\}}_{\omega_1} \underbrace{c}_{= 0}", "ω_1: {a, b} (c)"),
        (r"F \stackrel{\text{def}}{=} a \not= b", "F := a ≠ b"),
        (r"a \overset{Decide}{\Longrightarrow} b \tag{3}", "a ⟹ (Decide) b (3)"),
        (r"a /\b \/(c) & ~d % e", r"a /\b \/(c) & ~d % e"),
        (r"\unknown a", r"\unknown a"),
        ("• 𝑥₂ ∨ ¬𝜔1 ∨ ℎ .", "x2 ∨ ¬ω1 ∨ h"),
        ("𝑥𝑥1 ∨ 𝑦𝑦", "x1 ∨ y"),
        ("y̅2 x̄₁ ā r̅a̅i̅n̅ ¯z u¯3 māja", "¬y2 ¬x1 ¬a ¬rain ¬z ¬u3 māja"),
        ("a̅∨̅b̅", "¬(a∨b)"),
        ("（a \uf0da \uf0d8b） ⋀ `c`", "(a ∨ ¬b) ∧ c"),
        ("a^3 x⁵ # ...", "a^3 x⁵ # ..."),
    ],
)
def test_the_plain_text(written, plain):
    assert rows(written) == [plain]


def test_a_table_has_a_row_on_each_line_and_tabs_between_its_cells():
    text = "\\begin{tabular}{|l|p{2cm}|}\\hline\n1 &\n a \\\\[2mm] 2 & b \\\\\n\\end{tabular}"
    found = [row for row in normalize(text, "f").rows() if row.text.strip()]
    cells = [(row.line, [cell.strip() for cell in row.text.split("\t")]) for row in found]
    assert cells == [(2, ["1", "a"]), (3, ["2", "b"])]


def test_each_item_is_a_line():
    assert rows(r"\begin{itemize}\item $a$ \item[$C_2$:] b\end{itemize}") == ["a", "C_2: b"]
    assert rows(r"\begin{enumerate}\item a \item b\end{enumerate}") == ["1. a", "2. b"]


def test_an_error_shows_the_users_own_line_and_column():
    plain = normalize("\\[ a \\\\ b\n\\neg x_{1} \\lor 𝑦₂ \\lor ? \\]", "f")
    error = plain.error(plain.text.index("?"), "why")
    line, caret = error.excerpt.split("\n")
    assert (error.line, line[len(caret) - 1]) == (2, "?")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\\bar{a", "never closed"),
        ("\\bar a}", "closes no"),
        ("\\bar{" * 1001 + "a" + "}" * 1001, "1,000 deep"),
    ],
)
def test_braces_must_match(text, cause):
    with pytest.raises(InputError, match=cause):
        normalize(text, "f")
    assert normalize_word(text) == text


@pytest.mark.parametrize(
    ("text", "plain", "warning"),
    [
        (r"~p \lor q", "~p ∨ q", "read as 'not'"),
        (r"\neg p \lor ~q", "¬p ∨ q", "~ is a space"),
        (r"\neg{p \lor q}", "¬(p ∨ q)", "prints no brackets"),
    ],
)
def test_latex_that_prints_something_else_is_not_silent(text, plain, warning):
    [(line, message)] = normalize(text, "f").warnings
    assert (rows(text), line, warning in message) == ([plain], 1, True)


SPELLINGS = ["x2", "𝑥2", "x₂", "x_2", "x_{2}", "$x_2$"]
NEGATED = [r"\neg x_2", r"\overline{x_2}", r"\bar{x}_{2}", "x̅2", "¬𝑥₂", "-x_2", "x2'"]


@pytest.mark.parametrize("name", ["x2", "x_2", "x_{2}", "x₂"])
def test_any_spelling_finds_the_variable(name):
    formula = Formula([[1, 2]], names={1: name, 2: "x_1"})
    assert {formula.literal(typed) for typed in SPELLINGS} == {1}
    assert {formula.literal(typed) for typed in NEGATED} == {-1}


def test_any_spelling_finds_a_numbered_variable():
    assert parse_formula("1 2 0").literals(r"\neg x_2, x₁ \overline{x_{1}}") == [-2, 1, -1]


def test_a_spelling_never_finds_another_variable():
    formula = Formula([[1, 2, 3, 4]], names={1: "x_7", 2: "y2", 3: "y_2", 4: "p'"})
    assert formula.literals("y2 y_2 y₂ p′") == [2, 3, 2, 4]
    for typed in ("x1", "y_{2}", "y2'"):
        with pytest.raises(UsageError):
            formula.literal(typed)


def test_any_spelling_finds_the_clause():
    series = Formula([[1], [2]], labels={0: "ω_1", 1: "ω_2"})
    spelled = [r"\omega_2", "ω2", "𝜔₂", "w2", r"$\omega_{3}$", "ω0", "C1"]
    assert list(map(series.labelled_clause, spelled)) == [1, 1, 1, 1, 2, None, None]
    single = replace(series, labels={1: "C_{7}"})
    assert list(map(single.labelled_clause, ["c7", "C₇", "C8"])) == [1, 1, None]
