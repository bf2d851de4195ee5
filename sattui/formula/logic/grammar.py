"""This module defines the syntax of logic formulas.

GRAMMAR is written for the parser library Lark. `tokens` adds the rules that depend on where a token
stands, such as when a line break ends a formula.
"""

import re
from collections.abc import Iterator

from lark import Lark, Token

from sattui.formula.text.diagnostics import Diagnostics
from sattui.formula.text.tokens import KEYWORDS, NAME, NOT

MAX_NESTING = 1000

# The rules go from the loosest operator to the tightest. Lark skips a rule marked with ? if it has
# only one part, and does not pass on a token whose name begins with _. A number after a token's
# name is its priority.
GRAMMAR = rf"""
start: line (_BREAK line)*
line: iff
?iff: implies (_IFF implies)*
?implies: xor (IMPLIES xor)*
?xor: disjunction (_XOR disjunction)*
?disjunction: conjunction (_OR conjunction)*
?conjunction: unary (_AND unary)*
?unary: _NOT unary -> negation
      | _OPEN iff _CLOSE
      | WORD -> variable
      | WORD _EQUAL WORD -> equal
      | WORD _UNEQUAL WORD -> unequal
      | _TRUE -> true
      | _FALSE -> false

_IFF.3: /<=+>|<-+>|[↔⇔⟷⟺≡]/
IMPLIES.3: /=+>|--?>|[→⇒⟶⟹]/
_XOR.3: /[⊕⊻^]|(?<=[0-9)])X(?=[0-9])/
_OR: /\\\/|\|\|?|∨/
_AND: /\/\\|&&?|∧/
_UNEQUAL.2: /!=|≠/
_EQUAL: /==?/
_NOT: /[{NOT}]/
_TRUE: "⊤"
_FALSE: "⊥"
_OPEN: "("
_CLOSE: ")"
WORD: /{NAME}|[0-9]+/
_BREAK: /\n/
%ignore /[^\S\n]+/
"""
# This table gives the token type of each keyword: "and" is an _AND, just as & is.
_KEYWORD_TYPES = {word: f"_{word.upper()}" for word in KEYWORDS} | {"implies": "IMPLIES"}
ENDS_OPERAND = {"WORD", "_CLOSE", "_TRUE", "_FALSE"}
_BEGINS_OPERAND = {"WORD", "_OPEN", "_NOT", "_TRUE", "_FALSE"}


def is_numbered_syntax(text: str) -> bool:
    """Return whether `text` uses only the numbers and the operators of the .for format."""
    if re.search(r"[^0-9\s()~/\\X=<>!-]|->", text):
        return False
    return re.search("[0-9]", text) is not None


def tokens(lark: Lark, text: str, diagnostics: Diagnostics) -> Iterator[Token]:
    """Yield the tokens of `text`. A line break is yielded only if it separates two formulas."""
    numbered = is_numbered_syntax(text)
    depth = 0  # This is the number of open brackets.
    after_operand = False
    line_break = None  # This is the line break just before the current token, if there is one.
    for token in lark.lex(text):
        if token.type == "_BREAK":
            line_break = token
            continue
        if token.type == "WORD":
            token.type = _KEYWORD_TYPES.get(token.lower(), "WORD")
        may_begin_formula = line_break is not None and depth == 0
        # X means xor where an operator is expected. Anywhere else it is a name.
        if after_operand and token == "X" and (numbered or not may_begin_formula):
            token.type = "_XOR"
        # A file in the .for format may end in 0.
        if after_operand and token == "0":
            if text[token.end_pos :].strip():
                cause = "0 ends the file, but more follows it"
                raise diagnostics.error_at(text, token.start_pos or 0, cause)
            return
        if line_break and depth == 0 and after_operand and token.type in _BEGINS_OPERAND:
            yield line_break
        yield token
        depth = depth_after(token, depth)
        after_operand = token.type in ENDS_OPERAND
        line_break = None


def depth_after(token: Token, depth: int) -> int:
    """Return how many brackets are open after `token`, if `depth` were open before it."""
    if token.type == "_OPEN":
        return depth + 1
    if token.type == "_CLOSE":
        return depth - 1
    return depth


def check_nesting(text: str, diagnostics: Diagnostics) -> None:
    """Refuse a formula with too many nested brackets or negations, before it is parsed."""
    cause = f"the formula is nested more than {MAX_NESTING:,} deep, which is the limit"
    depth = 0
    for bracket in re.finditer("[()]", text):
        depth += 1 if bracket[0] == "(" else -1
        if depth > MAX_NESTING:
            raise diagnostics.error_at(text, bracket.start(), cause)
    one_negation = rf"(?:[{NOT}]|\bnot\b)\s*"
    negations_in_a_row = rf"(?:{one_negation}){{1,{MAX_NESTING + 1}}}"
    for negations in re.finditer(negations_in_a_row, text):
        if len(re.findall(rf"[{NOT}]|not", negations[0])) > MAX_NESTING:
            raise diagnostics.error_at(text, negations.start(), cause)
