"""This module writes an entry of the glossary: the term, its definition and its example."""

from sattui.explain.glossary.examples import Examples
from sattui.explain.glossary.terms import TERMS, Term
from sattui.explain.markup import BLANK, Line, mark

INDENT = "  "


def definition_lines(term: Term, examples: Examples | None, indent: str = "") -> list[Line]:
    """Without `examples`, the run is left out. A student may be asked about it."""
    lines = [Line(term.definition, indent)]
    if examples and (example := examples.of(term.name)):
        lines.append(Line(f"{mark('mode', 'In this run:')} {example}.", indent))
    return lines


def glossary_lines(examples: Examples | None) -> list[Line]:
    """Return every entry, in the order of the alphabet."""
    lines = []
    for term in TERMS:
        lines += [
            Line(mark("heading", term.name)),
            *definition_lines(term, examples, INDENT),
            BLANK,
        ]
    return lines[:-1]
