"""This module finds the model in a solver's output. All of these are the same model:

v 1 -2 3 0        [1, -2, 3]        x1 ¬x2 x3         1 0 1
1=1 2=0 3=1       1:TRUE 2:FALSE 3:TRUE               True: 1 3
1 true 2 false    {1: True, 2: False, 3: True}        False: 2
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import takewhile

_TRUTH = {"true": True, "t": True, "1": True, "false": False, "f": False, "0": False}
_NO_VALUE = ("none", "null", "unassigned", "?")
_PUNCTUATION = re.compile(r"""[\s,;\[\](){}"']+""")
_PAIR_SIGN = re.compile(r"->|=>|:=|[:=]")
_LITERAL = re.compile(r"(?P<sign>[-~!¬]|\+?)(?:(?:x|v|p|var)_?)?(?P<variable>[0-9]{1,18})")
_V_LINE = re.compile(r"[vV](?:[\s:]|$)")
_LABEL = re.compile(
    r"(?i)[a-z ]{0,40}\b(?:model|assign(?:ments?|ed)|solution|valuation|interpretation|values"
    r"|literals|(?:true|false)(?=[a-z ]*:))\b[a-z ]{0,30}(?:[:=]|$|(?=[-\d\[{(]))"
)
# A label with one of these words stands before a count, as in "Number of assignments: 12".
_COUNT = re.compile(r"(?i)\b(?:number|total|count|time|size|conflict|learn|tried|made|pure|unit)")


@dataclass
class _Block:
    """Lines in a row that hold nothing but a model."""

    first_line: int
    is_labelled: bool
    rows: list[list[str]] = field(default_factory=list)  # Each row has the words of one line.
    is_bracketed: bool = False


def read_model(
    lines: Sequence[str], verdict_line: int | None, variables: int, heading: str = ""
) -> list[int] | None:
    """Return the literals of the model, or None if the lines have none.

    `verdict_line` is the index of the verdict, if it is among these lines. `heading` is the text
    of --model-after. If a solver prints a truth value for each variable in order, only the true
    variables are returned.
    """
    if heading:
        return _model_after(heading, lines, variables)
    v_lines = (_words(line[2:]) for line in lines if _V_LINE.match(line))
    v_rows = [row for row in v_lines if row is not None]
    if v_rows:
        return _literals(v_rows, variables)
    blocks = [block for block in _blocks(lines) if block.rows]
    if verdict_line is not None:
        # Numbers that stand far from the verdict, with no label, are the solver's own notes.
        blocks = [b for b in blocks if b.is_labelled or _is_beside(b, verdict_line)]
        after = [block for block in blocks if block.first_line >= verdict_line]
        blocks = after or blocks[-1:]
    if not blocks:
        return None
    best = max(blocks, key=lambda block: block.is_labelled)
    return _literals(best.rows, variables)


def _model_after(heading: str, lines: Sequence[str], variables: int) -> list[int] | None:
    _, found, text = "\n".join(lines).rpartition(heading)
    if not found:
        return None
    rows = takewhile(lambda row: row is not None, map(_words, text.split("\n")))
    return _literals([row for row in rows if row], variables)


def _is_beside(block: _Block, verdict_line: int) -> bool:
    if block.first_line > verdict_line + 1:
        # A lone number further down is more likely a count than a model.
        return block.is_bracketed or sum(map(len, block.rows)) > 1
    return block.first_line + len(block.rows) >= verdict_line


def _blocks(lines: Sequence[str]) -> Iterator[_Block]:
    block = None
    lists_false = False  # The numbers stand under a label such as "False variables:".
    for index, line in enumerate(lines):
        label = _LABEL.match(line)
        if label and _COUNT.search(label[0]):
            label = None
        words = _words(line[label.end() :] if label else line)
        # The list of false variables goes on from the list of true ones.
        continues = not label or re.search(r"(?i)true|false", label[0])
        if block and (words is None or not continues or (label and not block.is_labelled)):
            yield block
            block = None
        if label or words is None:
            lists_false = bool(label and "false" in label[0].lower())
        if words is None or not (line or block):
            continue
        block = block or _Block(index, is_labelled=bool(label))
        block.is_bracketed |= "[" in line or "{" in line
        if words or block.is_bracketed:
            block.rows.append([f"-{word}" for word in words] if lists_false else words)
    if block:
        yield block


def _words(text: str) -> list[str] | None:
    """Split a line into the words of a model. Return None if it holds anything else."""
    words = _PUNCTUATION.sub(" ", _PAIR_SIGN.sub(" = ", text.lower())).split()
    if words[:1] == ["="]:
        del words[0]
    for word in words:
        if not (word in _TRUTH or word in _NO_VALUE or word == "=" or _LITERAL.fullmatch(word)):
            return None
    return words


def _literals(rows: list[list[str]], variables: int) -> list[int] | None:
    """Return the literals that the rows give, or None if they fit no form of a model."""
    words = [word for row in rows for word in row]
    if len(words) == 1 and len(words[0]) == variables > 1 and set(words[0]) <= {"0", "1"}:
        words = list(words[0])
    are_values = all(word in _TRUTH or word in _NO_VALUE for word in words)
    if are_values and len(words) == variables:
        return [variable for variable, word in enumerate(words, 1) if _TRUTH.get(word)]
    has_rows_of_two = len(rows) > 1 and all(len(row) == 2 and row[1] in _TRUTH for row in rows)
    if has_rows_of_two or not all(map(_LITERAL.fullmatch, words)):
        return _pairs([word for word in words if word != "="])
    return list(takewhile(bool, map(_literal, words)))  # A 0 ends the model.


def _pairs(words: list[str]) -> list[int] | None:
    """Read words that are, in turn, a variable and its value."""
    if len(words) % 2:
        return None
    lits = []
    for variable, value in zip(words[::2], words[1::2], strict=True):
        if value in _NO_VALUE:
            continue
        if value not in _TRUTH or not _LITERAL.fullmatch(variable):
            return None
        lits.append(_literal(variable) if _TRUTH[value] else -_literal(variable))
    return lits


def _literal(word: str) -> int:
    match = _LITERAL.fullmatch(word)
    assert match is not None
    variable = int(match["variable"])
    return variable if match["sign"] in ("", "+") else -variable
