"""The syntax of logic formulas: a grammar for Lark, and the rules that depend on position."""

import re
from collections.abc import Iterator

from lark import Lark, Token

from sattui.formula.text.diagnostics import Diagnostics
from sattui.formula.text.tokens import KEYWORDS, NAME, NOT

MOST_NESTING = 1000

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
_KEYWORD_TYPES = {word: f"_{word.upper()}" for word in KEYWORDS} | {"implies": "IMPLIES"}
_ENDS_OPERAND = {"WORD", "_CLOSE", "_TRUE", "_FALSE"}
_BEGINS_OPERAND = {"WORD", "_OPEN", "_NOT", "_TRUE", "_FALSE"}


def is_numbered_syntax(text: str) -> bool:
    """Whether `text` keeps to the numbers and the operators of the .for format."""
    return not re.search(r"[^0-9\s()~/\\X=<>!-]|->", text) and bool(re.search("[0-9]", text))


def tokens(lark: Lark, text: str, report: Diagnostics) -> Iterator[Token]:
    """The tokens of `text`, with a line break only where it stands between two formulas."""
    numbered = is_numbered_syntax(text)
    depth, after_operand, line_break = 0, False, None
    for token in lark.lex(text):
        if token.type == "_BREAK":
            line_break = token
            continue
        if token.type == "WORD":
            token.type = _KEYWORD_TYPES.get(token.lower(), "WORD")
        if after_operand and token == "X" and (numbered or depth or not line_break):
            token.type = "_XOR"  # anywhere else it is a name
        if after_operand and token == "0":
            if text[token.end_pos :].strip():
                cause = "0 ends the file, but more follows it"
                raise report.error_at(text, token.start_pos or 0, cause)
            return
        if line_break and after_operand and not depth and token.type in _BEGINS_OPERAND:
            yield line_break
        yield token
        depth += (token.type == "_OPEN") - (token.type == "_CLOSE")
        after_operand, line_break = token.type in _ENDS_OPERAND, None


def check_nesting(text: str, report: Diagnostics) -> None:
    """Refuse a formula that is too deep, before any time goes into parsing it."""
    cause = f"the formula is nested more than {MOST_NESTING:,} deep, which is the limit"
    depth = 0
    for bracket in re.finditer("[()]", text):
        depth += 1 if bracket[0] == "(" else -1
        if depth > MOST_NESTING:
            raise report.error_at(text, bracket.start(), cause)
    for negations in re.finditer(rf"(?:(?:[{NOT}]|\bnot\b)\s*){{1,{MOST_NESTING + 1}}}", text):
        if len(re.findall(rf"[{NOT}]|not", negations[0])) > MOST_NESTING:
            raise report.error_at(text, negations.start(), cause)
