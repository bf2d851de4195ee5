"""These tables say what the LaTeX commands and environments of logic courses mean."""

import unicodedata

_GREEK_NAMES = (
    "alpha beta gamma delta zeta eta theta iota kappa mu nu xi pi rho sigma tau upsilon"
    " phi chi psi omega"
)


def _each(commands: str, text: str) -> dict[str, str]:
    return dict.fromkeys(commands.split(), text)


def _greek_letters() -> dict[str, str]:
    letters = {"lambda": "λ", "Lambda": "Λ"}
    for name in _GREEK_NAMES.split():
        letters[name] = unicodedata.lookup(f"GREEK SMALL LETTER {name}")
        letters[name.capitalize()] = letters[name].upper()
    return letters | {"varphi": "φ", "phi": "ϕ", "varepsilon": "ε", "epsilon": "ϵ", "ell": "ℓ"}


# Each of these commands stands for a piece of text.
SYMBOLS = {
    **_greek_letters(),
    **_each("neg lnot sim textlnot textasciitilde", "¬"),
    **_each("land wedge", "∧"),
    **_each("lor vee", "∨"),
    **_each("oplus veebar nleftrightarrow nLeftrightarrow", "⊕"),
    **_each("to rightarrow supset limp", "→"),
    **_each("Rightarrow implies", "⇒"),
    **_each("longrightarrow", "⟶"),
    **_each("Longrightarrow", "⟹"),
    **_each("gets leftarrow longleftarrow", "←"),
    **_each("Leftarrow Longleftarrow impliedby", "⇐"),
    **_each("leftrightarrow longleftrightarrow liff", "↔"),
    **_each("iff Leftrightarrow Longleftrightarrow", "⇔"),
    **_each("coloneqq coloneq triangleq doteq defeq", ":="),
    **_each("ne neq", "≠"),
    **_each("bot perp", "⊥"),
    **_each("Box square", "□"),
    **_each("emptyset varnothing", "∅"),
    **_each("models vDash", "⊨"),
    **_each("dots ldots cdots vdots", "…"),
    **_each("| parallel Vert", "||"),
    **_each("mid vert", "|"),
    **_each("{ lbrace", "{"),
    **_each("} rbrace", "}"),
    **_each("& And", "&"),
    **{"top": "⊤", "equiv": "≡", "vdash": "⊢", "therefore": "∴", "mapsto": "↦", "cup": "∪"},
    **{"cdot": "·", "prime": "'", "colon": ":", "lbrack": "[", "rbrack": "]", "bullet": "•"},
    **{"forall": "∀", "exists": "∃", "checkmark": "✓", "_": "_", "%": "%", "#": "#", "$": "$"},
    **_each(", ; : > quad qquad enspace thinspace space hfill", " "),
    **{" ": " ", "\t": " ", "\n": "\n"},
    **_each("[ ] par newline cr", "\n"),
    # The remaining commands change only how the text looks.
    **_each("( ) ! left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr", ""),
    **_each("Biggl Biggr displaystyle textstyle limits nonumber notag noindent centering", ""),
    **_each("small footnotesize large Large bf it rm sf tt cal em allowbreak maketitle", ""),
    **_each("hline toprule midrule bottomrule smallskip medskip bigskip", ""),
}
# Each of these commands has this many arguments that are not part of the text.
SKIPPED_ARGUMENTS = {
    **dict.fromkeys(("hspace", "vspace", "phantom", "hphantom", "vphantom", "label", "cline"), 1),
    **dict.fromkeys(("color", "textcolor", "colorbox", "cellcolor", "rowcolor", "caption"), 1),
    **dict.fromkeys(("documentclass", "usepackage", "title", "author", "date"), 1),
    **dict.fromkeys(("question", "part", "exercise", "problem", "pause"), 0),
    "multicolumn": 2,
}
# Each of these commands puts some text before its argument, and some after it.
AROUND_ARGUMENT = {
    **dict.fromkeys(
        (
            *("text", "textrm", "textit", "textbf", "textsf", "texttt", "textsc", "textnormal"),
            *("mathrm", "mathit", "mathbf", "mathsf", "mathtt", "mathcal", "mathscr", "mathbb"),
            *("mathbin", "mathrel", "mathord", "mathop", "operatorname", "ensuremath", "emph"),
            *("mbox", "hbox", "boxed", "bm", "boldsymbol", "underline", "textcolor", "colorbox"),
            "multicolumn",
        ),
        ("", ""),
    ),
    **dict.fromkeys(("section", "subsection", "paragraph", "intertext"), ("\n", ":\n")),
    "set": ("{", "}"),
    "tag": (" (", ")"),
    "xrightarrow": ("⟶ (", ")"),
    "xRightarrow": ("⟹ (", ")"),
}
BARS = {"bar", "overline", "widebar"}
LABELLED_BRACES = {"underbrace", "overbrace"}
STACKS = {"stackrel", "overset", "underset"}

# In these environments, \\ ends a row and & ends a cell.
TABLES = {
    *("align", "aligned", "alignat", "alignedat", "flalign", "eqnarray", "gather", "gathered"),
    *("multline", "split", "cases", "array", "matrix", "tabular", "longtable"),
}
# The first argument of these environments describes their columns.
WITH_COLUMNS = {"array", "tabular", "longtable", "alignat", "alignedat", "multicols", "minipage"}
