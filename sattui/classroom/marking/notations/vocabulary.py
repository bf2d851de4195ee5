"""The words that courses use for the steps of a run.

A word that is not here is an error, and is never passed over. So the list of words without a
meaning has no word that could change one, such as "not".
"""

import re
from typing import NamedTuple

from sattui.classroom.marking.steps import ANY_REASON, Kind

# These are the words of `solve --trail`.
TRAIL_WORD = re.compile(
    r"""(?ix) fail | conflict | learn(?:ed|t)? | theory | blocking | backtrack | backjump | bkjmp
        | bt | restart | (?:un)?sat(?:isfiable)? | no\s+more\s+models"""
)

_CLAUSE = r"(?:\s+clauses?)?"
_MORE = r"(?:\s+(?:more|further|new|other))?"
_LEFT = r"(?:\s+(?:is|are))?(?:\s+(?:left|remains?|remaining|possible|found|exists?|yet))?"
_F_IS = r"(?:(?-i:[FGSφϕΦψΔΓ])\s+is\s+(?:therefore\s+|thus\s+)?)?"  # As in "F is satisfiable".
_PROPAGATE = r"prop(?:agat(?:e[sd]?|ions?|ing))?"

# Each of these verbs gives the reason of a literal.
VERBS = {
    "D": r"""decid(?:e[sd]?|ing) | decisions? (?!\s+level) | dec | d(?=\s*(?:[:)]|$))
        | guess(?:es|ed|ing)? | choos(?:e|es|ing) | chosen? | choice | pick(?:s|ed)?
        | select(?:s|ed)? | try(?:ing)? | assum(?:e[sd]?|ing|ption) | suppose
        | branch(?:es|ed|ing)? | split(?:s|ting)? | case(?:\s+split)? | [•◆]""",
    "UP": rf"""(?:unit|t)[-_\s]?{_PROPAGATE} | boolean\s+constraint\s+propagation | {_PROPAGATE}
        | unit\s+resolution | units?{_CLAUSE} | (?:one|1)[-\s]literal | bcp | up
        | forc(?:e[sd]?|ing) | follows | impl(?:y|ies|ied|ications?) | deduc(?:e[sd]?|tion)
        | infer(?:s|red)? | deriv(?:e[sd]?) | assert(?:s|ed|ing)?""",
    "P": r"pure(?:[-_\s]?literals?)?(?:\s+elimination)? | ple",
    "BK": r"flip(?:s|ped|ping)? | switch(?:es|ed)? | reverse[sd]? | bk",
    ANY_REASON: r"set(?:s|ting)? | assign(?:s|ed|ing)? | let | mak(?:e|es|ing) | put | take",
}

# Each of these phrases begins a step or a claim. Where two match, the first one is taken.
KINDS = {
    Kind.NO_MORE_MODELS: r"no\s+more\s+models",
    Kind.NO_UNIT: rf"""no{_MORE}\s+(?:(?:unit\s+)?{_PROPAGATE}|units?{_CLAUSE}|implications?){_LEFT}
        | nothing{_MORE}\s+(?:to\s+propagate|is\s+(?:forced|unit)) | no\s+clause\s+is\s+unit""",
    Kind.NO_CONFLICT: rf"no\s+(?:conflicts?|contradictions?){_LEFT} | ok(?:ay)? | consistent",
    Kind.NO_PURE: rf"no{_MORE}\s+pure(?:\s+literals?)?{_LEFT}",
    Kind.NO_DECISION: rf"""(?:no{_MORE}\s+(?:decisions?|choices?){_LEFT}|nothing{_LEFT})
          \s+to\s+(?:undo|flip|backtrack(?:\s+to)?)
        | no{_MORE}\s+(?:decisions?|choices?){_LEFT} | cannot\s+backtrack""",
    Kind.ALL_ASSIGNED: r"""(?:all|every)(?:\s+the)?(?:\s+var(?:iable)?s?)?(?:\s+(?:is|are|now))*
        \s+(?:assigned|ha(?:s|ve)\s+(?:a\s+value|values|been\s+assigned))""",
    Kind.ALL_SATISFIED: r"""(?:all|every)(?:\s+the)?(?:\s+(?:remaining|other))?(?:\s+clauses?)?
          (?:\s+(?:is|are|now))* \s+(?:satisfied|true)
        | satisfies\s+(?:all|every)(?:\s+the)?\s+clauses?
        | no\s+clauses?(?:\s+(?:is|are))?\s+(?:left|remains?|remaining)
        | formula\s+is\s+(?:now\s+)?(?:empty|satisfied) | empty\s+(?:formula|clause\s+set)""",
    Kind.UNSAT: rf"""{_F_IS} (?: unsat(?:isfiable)? | not\s+satisfiable ) | fail[-_\s]?state
        | no\s+(?:model|solution|(?:satisfying\s+)?assignment)(?:\s+(?:exists|satisfies))?""",
    Kind.MODEL: r"""(?:a\s+)?
        (?: (?:satisfying|final)\s+(?:assignment|valuation) | model | solution )""",
    Kind.SAT: rf"{_F_IS}sat(?:isfiable)? | success | final\s+state",
    Kind.LEARN: rf"""(?:t-)?learn(?:s|ed|t|ing)?{_CLAUSE} | lemma | add(?:s|ed)?{_CLAUSE}
        | (?:new|asserting|backjump|(?:1-?|first\s+)?uip)\s+clause""",
    Kind.FIRST_UIP: r"(?:1(?:st)?[-\s]?|first[-\s])uip",
    Kind.UIP: r"uip",
    Kind.RESOLVENT: r"resol(?:v(?:e[sd]?|ing|ent)|ution) | res | explain",
    Kind.CONFLICT: rf"""conflict(?:s|ing)?(?!\s+analysis){_CLAUSE} | fail(?:s|ed|ure)?
        | contradict(?:ion|s) | violat(?:e[sd]|ion) | falsifie[sd] | (?:false|empty)\s+clause
        | (?:is|becomes)\s+empty | (?:both|all)\s+(?:branches|values|cases)(?=\s+(?:have\s+)?fail)
        | (?:does\s+not|doesn't|did\s+not)\s+work
        | dead[-\s]end | clash | [⊥□✗✘✕✖❌↯⚡κ×]""",
    Kind.THEORY: rf"theory{_CLAUSE}",
    Kind.BLOCK: rf"block(?:ing)?{_CLAUSE}",
    Kind.BACK: r"""(?:t-)?back[-\s]?(?:track|jump)(?:s|ed|ing)? | bkjmp | bt | bj
        | (?:jump|go)(?:s|es|ed|ing)?\s+back | back(?=\s+to) | jump | undo | unassign
        | assert(?:ion|ing)(?=\s+level) | return(?=\s+to)""",
    Kind.RESTART: r"restart(?:s|ed)?",
    Kind.FORGET: r"forget",
    Kind.SATISFIED: rf"{_F_IS}satisfie[sd]",
    Kind.STATE: r"""(?: assignments? | trail | stack | valuation | interpretation
        | (?-i:[MIαστν]) ) (?=\s*[:=])""",
    Kind.REMAINING: r"""remaining(?:\s+(?:clauses?|formula))? | leav(?:es|ing)
        | (?:simplifie[sd]|reduce[sd])\s+to
        | (?: clauses | clause\s+set | formula | cnf | simplif(?:y|ied)
            | (?-i:[FSφϕΦΔ]) (?:'+|_?[0-9]{1,3})? ) (?=\s*[:=])""",
}

# A clause, or the true literals that explain the step, come after one of these words.
_BECAUSE = r"from | by | because(?:\s+of)? | due\s+to | using | via | reason | antecedent | since"

_WITHOUT_MEANING = r"""
    (?: is | gets? | have | gives | reach | find | found | to | make | as | becomes | causes | so )
      \s+ an? (?=\s+(?: conflict | contradiction | decision | unit | pure | model | satisfying
                      | solution | new | empty ))
    | conflict\s+analysis | analy[sz]e(?:\s+the)?\s+conflict | analy(?:[sz]e|sis)
    | (?:non-?)?chronological(?:ly)? | the | an? | is | are | was | be | been | becomes?
    | ha(?:s|ve) | we | i | it | its | this | that | there | which | so | then | now | and | also
    | thus | hence | therefore | next | first | again | finally | still | must | can | to | of | on
    | in | at | with | as | for | gets? | gives? | giving | yields? | leads? | causes? | obtain
    | reach(?:ed)? | found | find | detected | occurs | apply | applying | rule | literals?
    | variables? | value | clauses? | formula | results? | answer | verdict | conclusion | return
    | output | done | start | begin | initial(?:ly)? | continue | new | current | partial | last
    | latest | only | instead | step | arbitrar(?:y|ily) | free | assignment | unknown | undecided
    | unresolved | none | n/a | but | keep | keeping | stays? | after | most\s+recent
    | undetermined | open | continuing | searching | proceed | here | both | other | remains
    | previous | earlier | our | my | will | would | already | immediately | directly | original"""

Meaning = Kind | str  # A string is a key of VERBS, or one of the next two.
EXPLAINS = "because"
NOTHING = "nothing"

_MEANINGS: list[tuple[Meaning, str]] = [
    # Here the learned clause is only the subject of the sentence.
    (NOTHING, r"(?:learn(?:ed|t)|new)\s+clause(?=\s+(?:forces|implies|gives|asserts|\w+\s+unit))"),
    *KINDS.items(),
    *VERBS.items(),
    (EXPLAINS, _BECAUSE),
    (NOTHING, _WITHOUT_MEANING),
]
# A word must not run on into a longer one. A number may follow it at once, as in FAIL3.
_PHRASE = re.compile(
    "(?ix)(?:"
    + "|".join(f"(?P<m{index}>{words})" for index, (_, words) in enumerate(_MEANINGS))
    + r")(?:(?<![^\W\d])|(?![\w'])|(?<=\w{4})(?=c?_?[0-9]{1,18}(?![\w'])))"
)


class Phrase(NamedTuple):
    meaning: Meaning
    words: str
    end: int


def phrase_at(text: str, position: int) -> Phrase | None:
    """Return the words that begin at `position`, if they are in the vocabulary."""
    found = _PHRASE.match(text, position)
    if found is None or found.lastgroup is None:
        return None
    meaning, _ = _MEANINGS[int(found.lastgroup[1:])]
    return Phrase(meaning, found[0], found.end())
