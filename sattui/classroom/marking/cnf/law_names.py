"""Takes the words that explain a step out of a conversion, such as "(by De Morgan's law)"."""

import re
from collections.abc import Callable, Iterator

from sattui.formula.text.plain_text import Edit, PlainText
from sattui.formula.text.tokens import NAME

_LAW = re.compile(
    r"""(?ix) (?:de)?morgan.* | dm | distr.* | impl(?!ies$).* | elim.* | double | neg.* | dne?
        | laws? | rules? | def.* | assoc.* | comm.* | idem.* | absor.* | simpl.* | nnf | remov.*
        | push.* | mov(?:e|ing) | rewrit.* | replac.* | expand.* | taut.* | equiv.* | (?:bi)?cond.*
        | root | top | gates? | clauses? | subformulas? | steps? | result | answer | final | given
        | formula | original | tseitin | tseytin | identity | complement | introduce | variables?
        | cnf | so | thus | hence | therefore | apply | let | where | assert | unit | material"""
)
_WORD = re.compile(rf"{NAME}|[0-9]+|[⊤⊥]")
_OPERATOR_WORD = re.compile(r"(?i)and|or|not|xor|iff|implies|true|false")
_LINK = r"(?:<=>|[=≡⇔⟺⟹≈⇝])"
_KEPT_AFTER_FORMULA = re.compile(rf"(?:\s*[)\]}}])*(?:\s*(?:{_LINK}|[∧&](?=\s*[(\[]?\w+\W*$)))?")
_KEPT_AT_LINE_START = re.compile(rf"\s*(?:{_LINK}|=>|⇒)?")
_KEPT_BEFORE_FORMULA = re.compile(rf"(?:{_LINK}\s*)?(?:[(\[{{¬~!-]\s*){{0,40}}$")
_KEPT_AT_LINE_END = re.compile(rf"(?:{_LINK}\s*)?$")


def without_law_names(plain: PlainText, is_variable: Callable[[str], bool]) -> PlainText:
    edits = [
        Edit(row.start + start, row.start + end, " ")
        for row in plain.rows()
        for start, end in _explanations(row.text, is_variable)
    ]
    return plain.edited(edits)


def _explanations(line: str, is_variable: Callable[[str], bool]) -> Iterator[tuple[int, int]]:
    """Yield each stretch between two variables that has the name of a law in it."""
    start = 0
    has_law = False
    for word in _WORD.finditer(line):
        is_function = line.startswith("(", word.end())  # As in CNF(φ).
        if not is_variable(word[0]) and _LAW.fullmatch(word[0]) and not is_function:
            has_law = True
        elif is_variable(word[0]) or _may_be_variable(word[0], has_law):
            if has_law:
                yield _without_formula(line, start, word.start())
            start, has_law = word.end(), False
    if has_law:
        yield _without_formula(line, start, len(line))


def _may_be_variable(word: str, follows_law: bool) -> bool:
    """A new variable has a short name or an index. The number in "rule 3" is none."""
    if word.isdigit() or _OPERATOR_WORD.fullmatch(word):
        return not follows_law
    return len(word) == 1 or not word.replace("'", "").isalpha()


def _without_formula(line: str, start: int, end: int) -> tuple[int, int]:
    """Give back the brackets and signs at both ends of a stretch, which belong to formulas."""
    before = (_KEPT_AFTER_FORMULA if start else _KEPT_AT_LINE_START).match(line, start, end)
    assert before  # Each of these patterns also matches the empty text.
    pattern = _KEPT_BEFORE_FORMULA if end < len(line) else _KEPT_AT_LINE_END
    after = pattern.search(line, before.end(), end)
    assert after
    return before.end(), after.start()
