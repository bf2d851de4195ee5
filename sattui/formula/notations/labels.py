"""This module takes the labels out of a text: `F =`, `ω1:`, `C_1 =`, `2.` and `(3)`.

A semicolon takes the place of a label that follows another formula, because both readers begin a
new clause there. label_targets.py later finds what each label names.
"""

import re
from typing import NamedTuple

from sattui.formula.notations.signs import (
    AND,
    OPERAND,
    OPERATOR_WORDS,
    end_of_previous,
    ends_in_operand,
)
from sattui.formula.text.plain_text import Edit, PlainText
from sattui.formula.text.tokens import KEYWORDS, NAME

LABEL_NAME = r"[^\W\d][\w']{0,40}(?:\{[\w,]{1,20}\})?"
# Courses give their clauses and their formulas names like these.
CLAUSE_LIKE = re.compile(r"(?:[CcKDRωw]|[Cc]l(?:ause)?)_?\d+")
FORMULA_LIKE = re.compile(
    r"(?:[FGHKSfαφϕψχΦΨΓΔΣ]|(?i:phi|psi|cnf|kb|formula|clauses))(?:_?\d+|_\w+)?'*"
)
TITLE = "title"  # The name before a set has this in place of its sign.

_NAMED = re.compile(
    rf"(?<![\w.'])(?P<name>{LABEL_NAME}|[0-9]{{1,9}})(?P<arguments>\([\w, .…]{{1,80}}\))?"
    r"[ \t]*(?P<sign>::?=|(?<=[ ])def[ ]?=|:(?!-\s)|=(?![=>]))"
)
_EQUALITY_SIGN = re.compile(r"(?<![<=:])=+(?![=>])|≠")
_ATOM = re.compile(rf"\s*{NAME}(?: ?\([\w(), ]{{1,200}}\))?[ \t]*(?:=(?!>)|!=|≠)")
_TERM = re.compile(rf"\s*(?P<word>{NAME}|[0-9]+)[ \t]*(?P<next>=>|:=|.?)")
_ROMAN = r"(?=[ivx])x{0,3}(?:ix|iv|v?i{0,3})"
_ITEM = rf"{CLAUSE_LIKE.pattern}|{_ROMAN}|[a-z]"
_NUMBERED = re.compile(
    rf"""(?mx) ^[ \t]* (?:
        (?:Clause[ ])? (?P<number>[0-9]{{1,9}}) (?:\.(?![0-9])|\)|[ ]?:)
      | (?P<letter>{_ITEM}) (?:\)|\.(?=[ \t]))
      | [(\[] (?P<bracketed>[0-9]{{1,9}}|{_ITEM}) [)\]] (?:[ ]?:|(?=[ \t]))
    ) (?=[ \t]*{OPERAND})"""
)
_TAG = re.compile(rf"(?m)(?<=[ \t])\((?P<name>[0-9][0-9.]{{0,8}}|{CLAUSE_LIKE.pattern})\)[ \t]*$")
_INDEXED_BRACKET = re.compile(
    rf"\((?P<clause>[^()\n]*)\)[_^](?P<name>[0-9]{{1,9}}|{CLAUSE_LIKE.pattern})(?!\w)"
)
# The screen writes a clause as `C0 ✓ ¬x1 ∨ ¬x2`, and may set several side by side.
_BARE = re.compile(
    rf"(?<![^\s▶>])[▶>]?(?P<name>{CLAUSE_LIKE.pattern})[ \t]+(?:[✓✗] +)?(?={OPERAND})"
)
_BARE_NUMBER = re.compile(rf"(?m)^[ \t]*(?P<name>[0-9]{{1,9}})[ \t]+(?![0-9])(?={OPERAND})")
_FUNCTION_AT_END = re.compile(r"[=≠] ?\w+ \Z")  # This finds the f of `a = f (1)`.
_AND_AT_END = re.compile(rf"(?:{AND})\Z")


class Label(NamedTuple):
    """A Label is a name that the text gives to what follows it."""

    name: str  # For a numbered clause, this is the number.
    start: int
    end: int
    sign: str = ":"
    in_brackets: bool = False  # In `(c1: a ∨ b)`, the label reaches only to the closing bracket.


def without_labels(plain: PlainText) -> tuple[PlainText, list[Label]]:
    """Return `plain` with blanks for its labels, and the labels. Their positions refer to it."""
    plain = _with_indices_as_labels(plain)
    text = plain.text
    labels = _title(text) + (_numbered(text) or _bare(text))
    earlier_ends = {label.end for label in labels}
    labels += [label for label in _named(text, earlier_ends) if label.end not in earlier_ends]
    edits: list[Edit] = []
    kept: list[Label] = []
    for label in sorted(labels, key=lambda label: label.start):
        if kept and label.start < kept[-1].end:
            continue
        before = end_of_previous(text, label.start)
        start = label.start
        follows_formula = before > (kept[-1].end if kept else 0) and text[before - 1] not in "([{"
        if follows_formula and (sign := _AND_AT_END.search(text, max(before - 3, 0), before)):
            start = sign.start()  # The 'and' joins whole clauses, so the semicolon can do its job.
        blank = re.sub(r"[^\n]", " ", text[start : label.end])
        edits.append(Edit(start, label.end, ";" + blank[1:] if follows_formula else blank))
        kept.append(label._replace(in_brackets=text[before - 1 : before] == "("))
    if not kept:
        return _without_tags(plain)
    return plain.edited(edits), kept


def _with_indices_as_labels(plain: PlainText) -> PlainText:
    """Write `(a ∨ b)_1` as `(1: a ∨ b)`. Outside LaTeX, `(a ∨ b)^1` is an xor."""
    edits = []
    for found in _INDEXED_BRACKET.finditer(plain.text):
        end = found.end("clause") + 1
        if plain.text[end] == "_" or plain.is_latex:
            edits += [Edit(found.start(), found.start() + 1, f"({found['name']}: ")]
            edits += [Edit(end, found.end(), "")]
    return plain.edited(edits)


def _without_tags(plain: PlainText) -> tuple[PlainText, list[Label]]:
    """Take out the labels that stand at the end of their line, as in `a ∨ b   (1)`."""
    text = plain.text
    labels = []
    edits = []
    for tag in _TAG.finditer(text):
        start = text.rfind("\n", 0, tag.start()) + 1
        formula = text[start : tag.start()].rstrip()
        is_argument = _FUNCTION_AT_END.search(text, max(tag.start() - 40, start), tag.start())
        if not is_argument and ends_in_operand(formula) and _has_named_variable(formula):
            labels.append(Label(tag["name"], start, start))
            edits.append(Edit(*tag.span(), " " * len(tag[0])))
    if len(labels) == 1 and not labels[0].name[0].isdigit():
        return plain, []  # In `(a + b) (c1)`, the last bracket is a clause.
    return plain.edited(edits), labels


def _title(text: str) -> list[Label]:
    """Find the name before a set, as in `K = {...}`. It can be nothing else, whatever it is."""
    title = re.match(rf"\s*({NAME})\s*:?=(?=\s*\{{)", text)
    return [Label(title[1], title.start(1), title.end(), TITLE)] if title else []


def _numbered(text: str) -> list[Label]:
    """Find the numbers or letters with which the lines of a list begin."""
    found = [line for line in _NUMBERED.finditer(text) if _begins_formula(text, line.start())]
    names = [line["number"] or line["letter"] or line["bracketed"] for line in found]
    if any(line["bracketed"] and line[0][-1] != ":" for line in found):
        # In `(a) (b + c)` and `[1] [2, 3]`, the first bracket is a clause.
        rest = _NUMBERED.sub("", text)
        variables = set(re.findall(rf"{NAME}|[0-9]+", rest))
        if variables.intersection(names) or not _has_named_variable(rest):
            return []
        if len(names) == 1 and not names[0].isdigit():
            return []
    return [
        Label(f"({name})" if name.isalpha() else name, *line.span())
        for name, line in zip(names, found, strict=True)
    ]


def _bare(text: str) -> list[Label]:
    """Find labels with no sign after them. Every line must begin with one."""
    is_numbered = _BARE_NUMBER.match(text.lstrip()) and _has_named_variable(text)
    label = _BARE_NUMBER if is_numbered else _BARE
    if not label.match(text.lstrip()) or not re.search(r"[∨|✓✗]|\\/|\w[ \t]+\S+ v \S", text):
        return []
    if not all(label.match(line.lstrip()) for line in text.split("\n") if line.strip()):
        return []
    found = label.finditer(text)
    return [Label(m["name"], *m.span()) for m in found if _begins_formula(text, m.start())]


def _named(text: str, earlier_ends: set[int]) -> list[Label]:
    """Find the names that a colon or an equals sign follows."""
    if not re.search(r":|(?<![<=!])=(?![=>])", text):
        return []
    certain = []
    doubtful = []  # In `F = p ∨ q`, the start could also be the atom F = p.
    label_ends = set(earlier_ends)
    last_end = None
    for found in _NAMED.finditer(text):
        before = end_of_previous(text, found.start())
        begins_part = (
            before == 0
            or before in label_ends
            or text[before - 1] in ",;{"
            or "\n" in text[before : found.start()]
        )
        # A label in the middle of a line is believed only after another label on that line.
        is_in_row = last_end is not None and "\n" not in text[last_end : found.start()]
        last_end = None
        if not (begins_part or text[before - 1] in "([" or is_in_row):
            continue
        label = Label(found["name"], *found.span(), found["sign"])
        term = _TERM.match(text, found.end())
        if found["arguments"] and (before > 0 or not _defines_function(found, term)):
            continue
        if label.sign != "=" or found["arguments"] or _cannot_be_atom(label, text, term):
            certain.append(label)
        elif ends_in_operand(text[max(before - 9, 0) : before]) or begins_part:
            doubtful.append(label)
        label_ends.add(label.end)
        last_end = label.end
    return certain + doubtful if _are_labels(doubtful, certain, text) else certain


def _defines_function(found: re.Match[str], term: re.Match[str] | None) -> bool:
    """Tell `F(a, b) = (a + b)(a' + b)` from an equality between function terms."""
    if found["sign"] != "=" or term is None:
        return True
    rest = found.string[term.end("word") :]
    if _EQUALITY_SIGN.search(rest) or (
        term["next"] == "(" and term["word"].lower() not in KEYWORDS
    ):
        return False
    arguments = set(re.findall(NAME, found["arguments"]))
    return "+" in rest or not arguments.isdisjoint(re.findall(NAME, rest))


def _cannot_be_atom(label: Label, text: str, term: re.Match[str] | None) -> bool:
    """Return whether the `=` of `label` has a formula on its right, and not a term."""
    if label.name.isdigit():
        return False
    if term is None:
        if re.compile(r"\s*[(\[{]").match(text, label.end):
            return True
        return is_usual_name(label.name) and bool(text[label.end : label.end + 200].strip())
    if _ATOM.match(text, label.end):
        return is_usual_name(label.name) and not _are_alike(label.name, term["word"])
    word, following = term["word"].lower(), term["next"]
    if following == "(":
        return word in (*OPERATOR_WORDS, "not", "equivalent") or "+" in term.string[-200:]
    is_label = following in ("=", ":=", ":") or word == "not"
    return (is_label and is_usual_name(label.name)) or following in ("+", "·", "*")


def _are_labels(doubtful: list[Label], certain: list[Label], text: str) -> bool:
    """Decide for the whole text whether `F = p ∨ q` names a formula, or has the atom F = p."""
    names = [label.name for label in doubtful]
    if not names or len(set(names)) < len(names) or not all(map(is_usual_name, names)):
        return False
    with_equals = [label for label in certain + doubtful if label.sign == "="]
    if len(_EQUALITY_SIGN.findall(text)) > len(with_equals):
        return False
    if certain:
        return True
    terms = [_TERM.match(text, label.end) for label in doubtful]
    for name, term in zip(names, terms, strict=True):
        if term is None or term["next"] == "(" or _are_alike(name, term["word"]):
            return False
    return any(term and term["next"] not in ("", "0") for term in terms)


def _are_alike(left: str, right: str) -> bool:
    """Return whether two names look like terms of one kind, as c1 and c2, or f and g do."""
    same_stem = left.rstrip("_0123456789") == right.rstrip("_0123456789")
    return same_stem or {left, right} <= {*"efgh"} or {left, right} <= {*"αβγδ"}


def is_usual_name(name: str) -> bool:
    return bool(CLAUSE_LIKE.fullmatch(name) or FORMULA_LIKE.fullmatch(name))


def _begins_formula(text: str, position: int) -> bool:
    """Return False if an operator before `position` still waits for its operand."""
    before = end_of_previous(text, position)
    end = text[max(before - 9, 0) : before]
    return not end or ends_in_operand(end) or end[-1] in ",;:={" or bool(_AND_AT_END.search(end))


def _has_named_variable(text: str) -> bool:
    return any(word[0] != "X" for word in re.finditer(NAME, text))
