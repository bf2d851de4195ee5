"""Feedback must not use a term that the student may not know. So its first use gets a note."""

import re
from typing import NamedTuple

from sattui.explain.markup import faint, plain


class Note(NamedTuple):
    """A short explanation, and the pattern of the words that call for it."""

    words: str
    text: str
    is_repeated: bool = False  # A rare term is explained each time.


NOTES = (
    Note("literals?|negation", "A literal is a variable, or its negation (its opposite)."),
    Note("unassigned", "Unassigned means that it has no value yet."),
    Note("(un)?satisfied", "A clause is satisfied when one of its literals is true."),
    Note("trail", "The trail lists what is true so far."),
    Note("decisions?|decided?", "A decision is a guess."),
    Note("levels?", "A level is one guess, with all that follows from it."),
    Note("unit(?! propagation)", "A clause is unit when only one literal can still make it true."),
    Note("forces?|forced", "Forced means that a clause leaves no other choice."),
    Note("propagat[a-z]+", "Propagation makes forced literals true."),
    Note("reason", "The reason for a literal is the clause that forced it."),
    Note("conflict", "A conflict is a clause whose literals are all false."),
    Note("models?|SAT", "SAT: some values, called a model, make every clause true."),
    Note("UNSAT", "UNSAT: no values make every clause true."),
    Note("backtrack(ing)?|flip(s|ped)?", "A backtrack flips a guess: it tries the other value."),
    Note("backjump(ing)?|jumps?", "A jump undoes all the levels above the one that it goes to."),
    Note("blamed?", "A guess is to blame if shared clauses link it to the false clause."),
    Note("CDCL|learn(s|ed)?", "CDCL learns: it adds a clause that forbids the conflict's cause."),
    Note("UIP", "A UIP lies on every path from the latest decision to the conflict."),
    Note("cut", "A cut is a line across the graph, between the decisions and the conflict."),
    Note(
        "resol(ve[ds]?|ving|ution)",
        "To resolve is to join two clauses, without the variable whose signs differ.",
    ),
    Note("asserting", "Asserting means: just one literal of the current level.", is_repeated=True),
    Note(
        "scheme|1uip|2uip|last-uip",
        "A scheme, such as 1uip, is a rule for when resolution stops.",
        is_repeated=True,
    ),
    Note("minimi[sz][a-z]+", "To minimise is to remove literals that a clause does not need."),
    Note(
        "(un)?watch(es|ed)?",
        "A watch is one of the two literals of a clause that the solver checks.",
    ),
    Note("pure", "A literal is pure if no clause that is still needed has its opposite."),
    Note("restarts?", "A restart undoes every guess."),
    Note("forgets|forgotten", "To forget a clause is to delete it."),
    Note("theory", "The theory is what the solver knows about = and its rules."),
)


class TermNotes:
    """Remembers which terms have been explained in this round."""

    def __init__(self) -> None:
        self._given: set[Note] = set()

    def for_text(self, text: str) -> str:
        """Return the notes for the new terms of `text`, and for the terms of those notes."""
        notes: list[Note] = []
        words = plain(text)
        while new := [note for note in NOTES if note not in notes and self._is_due(note, words)]:
            notes += new
            words = " ".join(note.text for note in new)
        self._given.update(notes)
        return faint(f"Words: {' '.join(note.text for note in notes)}") if notes else ""

    def _is_due(self, note: Note, words: str) -> bool:
        if note in self._given and not note.is_repeated:
            return False
        return re.search(rf"(?i)\b(?:{note.words})\b", words) is not None
