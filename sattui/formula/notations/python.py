"""This module reads formulas that are written in Python.

It knows lists such as `[[1, -2], [3]]`, and the lines of a program for Z3, SymPy or PySAT. Calls
such as `Or(a, b)` are part of the grammar.
"""

import re

from sattui.formula.notations.signs import AND, BINARY_OPERATOR, matching_brackets
from sattui.formula.text.plain_text import Edit, PlainText
from sattui.formula.text.tokens import NAME, NOT

# These lines of a program say nothing about the formula.
_SET_UP = re.compile(
    r"""(?mx) ^[ \t]* (?:
        (?:from[ ][\w.]+[ ])? import[ ][\w*., ]+
      | \w[\w, ]{0,500} =[ ]* (?:\w+\.)? (?:Bools?|symbols|Symbol|Solver|CNF|Glucose\d|Minisat22)
        \( (?:name=)? (?:['"][\w, ]*['"])? \)
      | (?:print\()? \w+\.(?:check|model|solve|get_model)\(\) \)?
    ) [ \t]*$"""
)
_ADDS_FORMULAS = re.compile(r"(?m)^[ \t]*(?:\w+\.add|solve|satisfiable)(?=\()")
_ADDS_CLAUSE = re.compile(r"(?m)^[ \t]*\w+\.(?:add_clause|append)\((.*)\)[ \t]*$")
_WRAPPER = re.compile(r"\b(?:CNF\(from_clauses=|frozenset\(|set\((?=[\[{])|pycosat\.solve\()")
_MODULE = re.compile(r"\b(?:z3|sympy)\.(?=\w+\()")
_QUOTED = re.compile(r"""(?<![\w')\]])(['"‘“])([^\s'"‘’“”()]+)['"’”]""")
_LIST_ARGUMENT = re.compile(r"(?i)\b(?:and|or|xor)\(\s*(\*?\[)")

# In some courses, a literal is a pair of a name and a truth value.
_PAIR = re.compile(rf"[(\[]\s*({NAME}|\d+)\s*,\s*(True|False)\s*[)\]]")
_JOINED_LISTS = re.compile(rf"(?<=[)\]}}])\s*(?:{AND}|∪)(?=\s*[(\[{{])")
_NOT_IN_LISTS = re.compile(rf"[+*·]\s|\w[+*·(]|[{NOT}]\s*[{NOT}(\[]|\)'|(?i:\b(not|true|false)\b)")
_TWO_LITERALS = re.compile(rf"[\w'](?:\s*[,;]|[ \t]+[{NOT}]?\w)")
_XOR = re.compile(r"(?:[\w'\]}]\s+|\)\s*)X(?![\w'])\s*[^\s,)]|[\d)]X\d")


def without_program(plain: PlainText) -> PlainText:
    """Return only the formulas and the lists of a short Python program."""
    if not re.search(r"""\w\(|['"‘“]""", plain.text) or not re.search(r"[(\[{]", plain.text):
        return plain
    plain = plain.replace(_SET_UP, "").replace(_MODULE, "").replace(_ADDS_FORMULAS, "And")
    plain = plain.replace(_ADDS_CLAUSE, lambda found: found[1])
    plain = plain.replace(_QUOTED, lambda found: found[2])
    plain = plain.replace(rf"\b(?:Bool|Symbol)\(({NAME})\)", lambda found: found[1])
    # Each wrapper goes, together with the bracket that closes it.
    wrappers = [(found.start(), found.end(), "(") for found in _WRAPPER.finditer(plain.text)]
    wrappers += [(*found.span(1), "[") for found in _LIST_ARGUMENT.finditer(plain.text)]
    if not wrappers:
        return plain
    closing = matching_brackets(plain)
    edits = []
    for start, end, bracket in wrappers:
        last = closing.get(plain.text.index(bracket, start))
        if last and (bracket == "(" or re.compile(r"\s*\)").match(plain.text, last + 1)):
            edits += [Edit(start, end, ""), Edit(last, last + 1, "")]
    return plain.edited(sorted(edits))


def lists_as_sets(plain: PlainText) -> PlainText:
    """Return `plain` with braces for its brackets, if it is a list of clauses."""
    if not re.match(r"[\s;]*[(\[{]", plain.text):
        return plain
    lists = plain.replace(_PAIR, lambda pair: pair[1] if pair[2] == "True" else "¬" + pair[1])
    lists = lists.replace(_JOINED_LISTS, ",")
    text = lists.text
    if BINARY_OPERATOR.search(text) or _NOT_IN_LISTS.search(text):
        return plain
    if not re.search(r"(?<![\w\]])[(\[]", text):
        # The clauses are sets already. In some countries, a semicolon parts a set's members.
        has_only_semicolons = "," not in text and re.match(r"[\s;]*\{\s*\{", text)
        return lists.replace(r"(?<=[\w'])[ ]?;", ",") if has_only_semicolons else lists
    is_round = "(" in text and not re.match(r"\s*\[", text)
    outline = re.sub(NAME, "a", re.sub(r"\s0\s*\Z", "", plain.text))
    if is_round and (not _TWO_LITERALS.search(outline) or _XOR.search(text)):
        return plain  # The texts (a) & (b) and (a X b) are logic formulas.
    if re.fullmatch(r"\s*\[\s*\]\s*", text):
        cause = "this list has no clauses; a formula with only the empty clause is [[]]"
        raise lists.error(text.index("["), cause)
    brackets = matching_brackets(lists)
    if matrix := re.fullmatch(r"\s*([(\[])[^()\[\]{};]*;[^()\[\]{}]*([)\]])\s*", text):
        # Each row of a matrix, as in [1 -2; 3 4], is a clause.
        return lists.edited(Edit(*matrix.span(bracket), "") for bracket in (1, 2))
    edits = []
    for opening, closing in brackets.items():
        edits += [Edit(opening, opening + 1, "{"), Edit(closing, closing + 1, "}")]
    lists = lists.edited(sorted(edits)).replace(";", ",")
    # A clause may end in 0, as it does in DIMACS, and a number may have a plus sign.
    return lists.replace(r"(?<=\d)[ ,]{1,9}0(?=\s*\})|(?<!\w)\+(?=\d)", "")
