"""This module defines the syntax of logic formulas.

GRAMMAR is written for the parser library Lark. `tokens` adds the rules that depend on where a token
stands, such as when a line break ends a formula.
"""

import re
from collections.abc import Iterator
from functools import cache

from lark import Lark, Token

from sattui.formula.text.plain_text import PlainText
from sattui.formula.text.tokens import KEYWORDS, MAX_NESTING, NAME, NOT, TOO_DEEP

# The rules go from the loosest operator to the tightest. Lark skips a rule marked with ? if it has
# only one part, and does not pass on a token whose name begins with _. A number after a token's
# name is its priority.
GRAMMAR = rf"""
start: iff (_BREAK iff)*
?iff: implies (_IFF implies)*
?implies: xor (IMPLIES xor)*
        | xor _IMPLIED_BY xor -> implied_by
?xor: disjunction (_XOR disjunction)*
?disjunction: conjunction (_OR conjunction)*
?conjunction: unary (_AND unary)*
?unary: _NOT unary -> negation
      | _OPEN iff _CLOSE
      | CALL _OPEN (iff (_COMMA iff)* _COMMA?)? _CLOSE -> call
      | WORD -> variable
      | term _EQUAL term -> equal
      | term _UNEQUAL term -> unequal
      | TRUE -> true
      | FALSE -> false
?term: WORD
     | FUNCTION _OPEN term (_COMMA term)* _CLOSE -> application

_IFF.3: /<=+>|<-+>|[↔⇔⟷⟺≡]/
IMPLIES.3: /=+>|--?>|[→⇒⟶⟹]/
_IMPLIED_BY.2: /<--?|[←⇐]/
_XOR.3: /[⊕⊻^]|(?<=[0-9)])X(?=[0-9])/
_OR: /\\\/|\|\|?|∨/
_AND: /\/\\|&&?|∧/
_UNEQUAL.2: /!=|≠/
_EQUAL: /==?/
_NOT: /[{NOT}]/
TRUE: "⊤"
FALSE: /[⊥□◻☐]/
_OPEN: /[(\[{{]/
_CLOSE: /[)\]}}]/
_COMMA: /[,;]/
WORD: /{NAME}|[0-9]+/
_BREAK: /\n/
%declare CALL FUNCTION
%ignore /[^\S\n]+/
"""
# This table gives the token type of each keyword: "and" is an _AND, just as & is.
_KEYWORD_TYPES = {word: f"_{word.upper()}" for word in KEYWORDS} | {
    word: word.upper() for word in ("implies", "true", "false")
}
# These words are operators in a call, such as And(a, b).
CALLS = {"and", "or", "xor", "implies", "iff", "equivalent", "nand", "nor", "ite", "if"}
ENDS_OPERAND = {"WORD", "_CLOSE", "TRUE", "FALSE"}
_BEGINS_OPERAND = {"WORD", "CALL", "FUNCTION", "_OPEN", "_NOT", "TRUE", "FALSE"}
_EQUALITY_SIGN = re.compile(r"(?<!<)=(?![=>])|≠")
_BRACKET_PAIRS = {"()", "[]", "{}"}


@cache
def parser() -> Lark:
    return Lark(GRAMMAR, parser="lalr", lexer="basic")


def is_numbered_syntax(text: str) -> bool:
    """Return whether `text` uses only the numbers and the operators of the .for format."""
    if re.search(r"[^0-9\s()~/\\X=<>!-]|->", text):
        return False
    return re.search("[0-9]", text) is not None


def tokens(plain: PlainText) -> Iterator[Token]:
    """Yield the tokens of a text. A _BREAK is yielded only where it separates two formulas."""
    text = plain.text
    numbered = is_numbered_syntax(text)
    opened: list[Token] = []  # These are the open brackets.
    after_operand = False
    has_calls = False
    # In a text with no equality, `p (q ∨ r)` has lost an operator, and p is no function.
    arguments = re.compile(r"[ \t]*\(" if _EQUALITY_SIGN.search(text) else r" ?\([\w, ]+\)")
    gap = None  # This is the line break or the comma just before the current token, if any.
    for token in parser().lex(text):
        ends_formula = token.type == "_COMMA" and not opened and after_operand
        if ends_formula or token.type == "_BREAK":
            gap = token if ends_formula else gap or token
            continue
        if token == ";" and not opened and not text[: token.start_pos].strip("; \t\n"):
            continue
        may_begin_formula = gap is not None and not opened
        is_new_formula = may_begin_formula and gap != "\n"
        if token.type == "WORD":
            expects_operand = not after_operand or is_new_formula
            if _is_call(token, text, expects_operand, may_begin_formula and has_calls):
                token.type = "CALL"
                has_calls = True
            else:
                token.type = _KEYWORD_TYPES.get(token.lower(), "WORD")
        # X means xor where an operator is expected. Anywhere else it is a name.
        if after_operand and token == "X" and (numbered or not may_begin_formula):
            token.type = "_XOR"
        is_name = token.type == "WORD" and not token[0].isdigit()
        if is_name and arguments.match(text, token.end_pos or 0):
            token.type = "FUNCTION"
        # A file in the .for format may end in 0.
        if after_operand and token == "0":
            if text[token.end_pos :].strip():
                raise plain.error(token.start_pos or 0, "0 ends the file, but more follows it")
            return
        begins_operand = after_operand and token.type in _BEGINS_OPERAND
        if gap and (is_new_formula or (may_begin_formula and begins_operand)):
            yield Token.new_borrow_pos("_BREAK", gap, gap)
        yield token
        _follow_brackets(token, opened, plain)
        after_operand = token.type in ENDS_OPERAND
        gap = None


def _is_call(token: Token, text: str, expects_operand: bool, follows_call: bool) -> bool:
    """Tell the call `Or(a, b)` from the operator in `a or(b)`."""
    if token.lower() not in CALLS:
        return False
    bracket = re.compile(r"( ?)\(").match(text, token.end_pos or 0)
    return bracket is not None and (expects_operand or (follows_call and not bracket[1]))


def _follow_brackets(token: Token, opened: list[Token], plain: PlainText) -> None:
    """Keep the list of open brackets up to date, after the parser has accepted `token`."""
    if token.type == "_OPEN":
        opened.append(token)
        if len(opened) > MAX_NESTING:
            raise plain.error(token.start_pos or 0, TOO_DEEP)
    elif token.type == "_CLOSE":
        opening = opened.pop()
        if opening + token not in _BRACKET_PAIRS:
            line = plain.line_at(opening.start_pos or 0)
            cause = f"'{token}' cannot close the '{opening}' of line {line}"
            raise plain.error(token.start_pos or 0, cause)


def depth_after(token: Token, depth: int) -> int:
    """Return how many brackets are open after `token`, if `depth` were open before it."""
    if token.type == "_OPEN":
        return depth + 1
    if token.type == "_CLOSE":
        return depth - 1
    return depth


def check_negations(plain: PlainText) -> None:
    """Refuse a formula with too many negations in a row, before it is parsed."""
    one_negation = rf"(?:[{NOT}]|\bnot\b)\s*"
    negations_in_a_row = rf"(?:{one_negation}){{1,{MAX_NESTING + 1}}}"
    for negations in re.finditer(negations_in_a_row, plain.text):
        if len(re.findall(rf"[{NOT}]|not", negations[0])) > MAX_NESTING:
            raise plain.error(negations.start(), TOO_DEEP)
