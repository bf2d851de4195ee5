"""This module finds the names of variables in DIMACS comments, and skips ordinary comments."""

import re
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from sattui.formula.cnf import is_name
from sattui.formula.text.diagnostics import Diagnostics, quoted
from sattui.support.lazy_pattern import lazy_pattern

_NUMBER = r"(?P<variable>[0-9]{1,19})"
# A comment can name a variable in these three ways.
_EXPLICIT = lazy_pattern(rf"(?i)varname\s+{_NUMBER}\s+(?P<name>.+)")  # c varname 1 X
_LISTED = lazy_pattern(rf"{_NUMBER}(?P<mark>\$?)\s+(?P<name>\S+)")  # c 1 X, c 2$ X
_SENTENCE = lazy_pattern(rf"(?P<name>\S+)\s+is\s+{_NUMBER}")  # c X is 1
# These words after a number usually count something, so they are not names.
_SIZE = lazy_pattern(r"(?i)(var(iable)?|clause|literal)s?[.,:;]?")  # c 9 variables
_COUNTED = lazy_pattern(r"(?i)([a-z]{3,}s|sat|cnf|colou?ring)[.,:;]?|\w+:")  # c 8 queens
_MIN_SENTENCES = 3


class _Naming(NamedTuple):
    """A _Naming is one comment line that seems to give a name to a variable."""

    line: int
    variable: int
    name: str


def find_names(
    comments: Mapping[int, str], largest: int, diagnostics: Diagnostics
) -> tuple[dict[int, str], set[int]]:
    """Return the names that `comments` give, and the numbers of the lines that give them.

    `comments` maps a line number to its text. If a file has several ways of naming, only the most
    explicit way counts.
    """
    namings = _matching_comments(_EXPLICIT, comments, largest)
    if not namings:
        namings = _listed(comments, largest)
    if not namings:
        namings = _sentences(comments, largest)
    return _distinct(namings, diagnostics), {naming.line for naming in namings}


def could_name(comment: str) -> bool:
    """Return whether `comment` has one of the forms that name a variable."""
    return any(form.fullmatch(comment) for form in (_EXPLICIT, _LISTED, _SENTENCE))


def _matching_comments(
    form: re.Pattern[str], comments: Mapping[int, str], largest: int
) -> list[_Naming]:
    """Return the comments that match `form` and name a variable from 1 to `largest`."""
    namings = []
    for line, comment in comments.items():
        found = form.fullmatch(comment)
        if found and 1 <= int(found["variable"]) <= largest:
            namings.append(_Naming(line, int(found["variable"]), found["name"]))
    return namings


def _listed(comments: Mapping[int, str], largest: int) -> list[_Naming]:
    """Return the comments of the form `c 3 pears` that are names.

    Such a comment is a name if it continues a list, but a count of pears if it stands alone.
    A $ after the number always marks a name.
    """
    namings: list[_Naming] = []
    for naming in _matching_comments(_LISTED, comments, largest):
        next_in_list = namings[-1].variable + 1 if namings else 1
        has_dollar = comments[naming.line].split()[0].endswith("$")
        if has_dollar or _looks_like_name(naming.name, naming.variable == next_in_list):
            namings.append(naming)
    return namings


def _looks_like_name(word: str, continues_list: bool) -> bool:
    if _SIZE.fullmatch(word):
        return False
    if _COUNTED.fullmatch(word) and not continues_list:
        return False
    has_letter = re.search(r"[^\W\d]", word) is not None
    return has_letter and is_name(word)


def _sentences(comments: Mapping[int, str], largest: int) -> list[_Naming]:
    """Return the comments of the form `c X is 1` that are names.

    `c seed is 7` is an ordinary comment. So this form counts only if it numbers the variables 1, 2,
    3 and so on.
    """
    namings: list[_Naming] = []
    for naming in _matching_comments(_SENTENCE, comments, largest):
        if naming.variable == len(namings) + 1:
            namings.append(naming)
    return namings if len(namings) >= _MIN_SENTENCES else []


def _distinct(namings: list[_Naming], diagnostics: Diagnostics) -> dict[int, str]:
    """Return the valid names that belong to exactly one variable, and warn of the others.

    A name that could mean the wrong variable is worse than no name.
    """
    pairs = {(naming.variable, naming.name) for naming in namings}
    names_per_variable = Counter(variable for variable, _ in pairs)
    variables_per_name = Counter(name for _, name in pairs)
    kept = {}
    faults = []
    for line, variable, name in namings:
        if not is_name(name):
            faults.append((line, f"{quoted(name)} cannot be a name"))
        elif names_per_variable[variable] > 1:
            faults.append((line, f"variable {variable} is given more than one name"))
        elif variables_per_name[name] > 1:
            faults.append((line, f"more than one variable is named {quoted(name)}"))
        else:
            kept[variable] = name
    if faults:
        line, fault = faults[0]
        diagnostics.warn(line, f"{fault}, so the number is shown instead", len(faults))
    return kept
