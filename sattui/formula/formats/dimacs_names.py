"""Variables' names in DIMACS comments, told apart from comments that only look like them."""

import re
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from sattui.formula.cnf import is_name
from sattui.formula.text.diagnostics import Diagnostics, quoted

_NUMBER = r"(?P<variable>[0-9]{1,19})"
_EXPLICIT = re.compile(rf"(?i)varname\s+{_NUMBER}\s+(?P<name>.+)")  # c varname 1 X
_LISTED = re.compile(rf"{_NUMBER}(?P<mark>\$?)\s+(?P<name>\S+)")  # c 1 X, c 2$ X
_SENTENCE = re.compile(rf"(?P<name>\S+)\s+is\s+{_NUMBER}")  # c X is 1
_SIZE = re.compile(r"(?i)(var(iable)?|clause|literal)s?[.,:;]?")  # c 9 variables
_COUNTED = re.compile(r"(?i)([a-z]{3,}s|sat|cnf|colou?ring)[.,:;]?|\w+:")  # c 8 queens


class _Claim(NamedTuple):
    line: int
    variable: int
    name: str


def find_names(
    comments: Mapping[int, str], largest: int, report: Diagnostics
) -> tuple[dict[int, str], set[int]]:
    """The names that `comments` give, and the lines that do nothing else.

    A file has one way of naming: the most explicit one that it uses.
    """
    claims = (
        _claims(_EXPLICIT, comments, largest)
        or _listed(comments, largest)
        or _sentences(comments, largest)
    )
    return _distinct(claims, report), {claim.line for claim in claims}


def could_name(comment: str) -> bool:
    return any(form.fullmatch(comment) for form in (_EXPLICIT, _LISTED, _SENTENCE))


def _claims(form: re.Pattern[str], comments: Mapping[int, str], largest: int) -> list[_Claim]:
    return [
        _Claim(line, int(found["variable"]), found["name"])
        for line, comment in comments.items()
        if (found := form.fullmatch(comment)) and 1 <= int(found["variable"]) <= largest
    ]


def _listed(comments: Mapping[int, str], largest: int) -> list[_Claim]:
    """`c 3 pears` is a name where it carries on a list, and a count where it stands alone."""
    claims: list[_Claim] = []
    for claim in _claims(_LISTED, comments, largest):
        carries_on = claim.variable == (claims[-1].variable + 1 if claims else 1)
        counts = _SIZE.fullmatch(claim.name) or (_COUNTED.fullmatch(claim.name) and not carries_on)
        marked = comments[claim.line].split()[0].endswith("$")
        if marked or (not counts and is_name(claim.name) and re.search(r"[^\W\d]", claim.name)):
            claims.append(claim)
    return claims


def _sentences(comments: Mapping[int, str], largest: int) -> list[_Claim]:
    """`c seed is 7` is prose, so this form counts only as a table that runs 1, 2, 3 and on."""
    claims: list[_Claim] = []
    for claim in _claims(_SENTENCE, comments, largest):
        if claim.variable == len(claims) + 1:
            claims.append(claim)
    return claims if len(claims) >= 3 else []


def _distinct(claims: list[_Claim], report: Diagnostics) -> dict[int, str]:
    """A name that could point at the wrong variable is worse than none."""
    pairs = {(claim.variable, claim.name) for claim in claims}
    variables, names = Counter(v for v, _ in pairs), Counter(name for _, name in pairs)
    kept, faults = {}, []
    for line, variable, name in claims:
        if not is_name(name):
            faults.append((line, f"{quoted(name)} cannot be a name"))
        elif variables[variable] > 1:
            faults.append((line, f"variable {variable} is given more than one name"))
        elif names[name] > 1:
            faults.append((line, f"more than one variable is named {quoted(name)}"))
        else:
            kept[variable] = name
    if faults:
        line, fault = faults[0]
        report.warn(line, f"{fault}, so the number is shown instead", len(faults))
    return kept
