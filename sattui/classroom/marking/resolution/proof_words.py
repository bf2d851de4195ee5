"""The words that stand beside the clauses of a refutation."""

import re

from sattui.classroom.rules.literal_parser import LiteralParser

_ROLES = {
    "axiom": r"axiom\s+of\s+the\s+theory(?:\s+of\s+\w+)? | theory(?:\s+(?:clause|axiom))?",
    "premise": r"""premi[sc]es? | given | hyp(?:othesis)? | assum(?:ption|ed) | axiom | input | kb
        | negated | negation | goal | conclusion | query | original | initial | ass
        | (?: ∈ | in | of | from ) \s* (?-i:[FSφϕ])""",
    "derived": r"""res(?:ol(?:v(?:e[sd]?|ing|ents?)|ution))? | from | derive[ds]? | factor(?:ing)?
        | merge | r(?=\()""",
}
_WITHOUT_MEANING = r"""and | with | of | the | by | clauses? | lines? | steps? | rule | using | via
    | empty | contradiction | unsat(?:isfiable)? | qed | so | thus | hence | therefore | we | get
    | is | then | obtain | have | formula | set | done | refuted | inconsistent | it | since
    | reached | found | as | this | has | no\s+model | [∎■✓↯∴!]"""
# These words head the columns of a table.
_HEADINGS = r"no | nr | number | reason | justification | parents? | pivot | source | origin | \#"

_ROLE = re.compile("(?ix)" + "|".join(f"(?P<{role}>{words})" for role, words in _ROLES.items()))
_WORD = rf"(?:{'|'.join(_ROLES.values())}|{_WITHOUT_MEANING})(?![^\W_]|'|_[0-9])"
ANY_WORD = re.compile(f"(?ix){_WORD}")
BEFORE_CLAUSE = re.compile(rf"(?ix)(?!(?:the\s+)?empty|contradiction){_WORD}:?")
PIVOT = re.compile(r"(?i)(?:on|over|upon|pivot|wrt|eliminating)(?!\w)[\s:=]*|_(?=\w)")
EMPTY = re.compile(
    r"""(?ix) [□⊥▢◻☐∅Øø■] | \(empty\) | _\|_ | <>
        | (?: (?:the\s+)? empty (?:\s+clause)? | nil | false | contradiction | box | f ) (?!\w)"""
)
_ONLY_WORDS = re.compile(rf"(?ix)(?:{_WORD}|(?:{_HEADINGS}|(?-i:[FSφϕ]))(?!\w)|[\s.,:;()])+")
_LONGEST_SENTENCE = 120


def role_of(word: str) -> str:
    """Return "premise", "axiom" or "derived" if the word says that about its line, or else ""."""
    found = _ROLE.fullmatch(word.rstrip(":"))
    return found.lastgroup or "" if found else ""


def is_only_words(line: str, literal_parser: LiteralParser) -> bool:
    """Tell whether a line has no clause. The words "empty clause" alone are one."""
    if len(line) > _LONGEST_SENTENCE or not _ONLY_WORDS.fullmatch(line):
        return False
    names = re.findall(r"\w+", line)
    is_variable = any(map(literal_parser.is_name, names)) and len(names) <= 2
    return bool(names) and not is_variable and not EMPTY.fullmatch(line.strip())
