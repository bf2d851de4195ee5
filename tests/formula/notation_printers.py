"""These printers write a formula in each notation that the readers know.

A clause is a list of numbers, and variable 2 is written x2. A formula is a literal, or a tuple of
an operator and its operands.
"""

SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def spelling(positive, negative, digits=None):
    def literal(lit):
        return (positive if lit > 0 else negative).format(str(abs(lit)).translate(digits or {}))

    return literal


PLAIN = spelling("x{}", "¬x{}")
TYPED = spelling("x{}", "~x{}")
LATEX = spelling("x_{{{}}}", r"\neg x_{{{}}}")
OVERLINE = spelling("x_{{{}}}", r"\overline{{x_{{{}}}}}")
CALL = spelling("x{}", "Not(x{})")
LISP = spelling("x{}", "(not x{})")


def cnf(whole, between_clauses, clause, between_literals, literal):
    """Return a printer. In `clause`, @ stands for the literals and # for the clause's number."""

    def write(clauses):
        written = (
            clause.replace("#", str(number)).replace("@", between_literals.join(map(literal, lits)))
            for number, lits in enumerate(clauses, 1)
        )
        return whole.replace("@", between_clauses.join(written))

    return write


CNF_PRINTERS = {
    "named formula": cnf("F = @.", " ∧ ", "(@)", " ∨ ", PLAIN),
    "sentence": cnf("Let φ = @. Is φ satisfiable?", " ∧ ", "(@)", " ∨ ", PLAIN),
    "labels": cnf("@", "\n", "• ω#: @", "   ", PLAIN),
    "numbered list": cnf("Clauses:\n@", "\n", "#. (@)", " ∨ ", PLAIN),
    "set of sets": cnf("K = {@}", ", ", "{@}", ", ", PLAIN),
    "set of clauses": cnf("Γ = {@}", ", ", "(@)", " ∨ ", PLAIN),
    "italics": cnf("@", "∧", "(@)", "∨", spelling("𝑥{}", "¬𝑥{}", SUBSCRIPTS)),
    "overbars": cnf("@", " ∧\n", "(@)", " ∨ ", spelling("x{}", "x̅{}")),
    "LaTeX": cnf(r"\[ \varphi = @ \]", r" \land ", r"\left(@\right)", r" \lor ", LATEX),
    "align": cnf(r"\begin{align*}@\end{align*}", "\\\\\n", "C_{#} &= (@)", r" \vee ", OVERLINE),
    "itemize": cnf(r"\begin{itemize}@\end{itemize}", "\n", r"\item $@$", r" \lor ", LATEX),
    "underbrace": cnf("$f = @$", r" \wedge ", r"\underbrace{(@)}_{c_{#}}", r" \vee ", LATEX),
    "letter v": cnf("@", " ^ ", "(@)", " v ", TYPED),
    "algebra": cnf("@", "", "(@)", " + ", spelling("x{}", "x{}'")),
    "semicolons": cnf("@", ";", "@", ",", spelling("x{}", "!x{}")),
    "Python list": cnf("cnf = [@]", ", ", "[@]", ", ", str),
    "calls": cnf("And(@)", ",\n", "Or(@)", ", ", CALL),
    "S-expression": cnf("(and @)", "\n", "(or @)", " ", LISP),
    "Knuth": cnf("~ some random clauses\n@", "\n", "@", " ", TYPED),
}


def nested(literal, negation, **operators):
    """Return a printer. Each operator has a pattern with a place for each of its two operands."""

    def write(formula):
        if isinstance(formula, int):
            return literal(formula)
        operator, *operands = formula
        pattern = negation if operator == "not" else operators[operator.upper()]
        return pattern.format(*map(write, operands))

    return write


def infix(literal, negation, *signs):
    patterns = (f"({{}} {sign} {{}})" for sign in signs)
    return nested(
        literal, negation, **dict(zip(("AND", "OR", "IMPLIES", "IFF"), patterns, strict=True))
    )


def prefix(literal, negation, pattern, *words):
    patterns = (pattern.replace("@", word) for word in words)
    return nested(
        literal, negation, **dict(zip(("AND", "OR", "IMPLIES", "IFF"), patterns, strict=True))
    )


FORMULA_PRINTERS = {
    "Unicode": infix(PLAIN, "¬{}", "∧", "∨", "→", "↔"),
    "LaTeX": infix(LATEX, r"\lnot {}", r"\land", r"\lor", r"\to", r"\leftrightarrow"),
    "overline": infix(OVERLINE, r"\overline{{{}}}", r"\wedge", r"\vee", r"\implies", r"\iff"),
    "letter v": infix(TYPED, "~{}", "^", "v", "=>", "<=>"),
    "algebra": nested(
        spelling("x{}", "x{}'"),
        "({})'",
        AND="({} {})",
        OR="({} + {})",
        IMPLIES="(({})' + {})",
        IFF="({} <-> {})",
    ),
    "calls": prefix(CALL, "Not({})", "@({}, {})", "And", "Or", "Implies", "Equivalent"),
    "S-expression": prefix(LISP, "(not {})", "(@ {} {})", "and", "or", "=>", "iff"),
}
