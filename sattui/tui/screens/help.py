"""The help has several topics. The first fits a small window, and the last is the glossary."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import NamedTuple

from sattui.explain.glossary.entries import definition_lines, glossary_lines
from sattui.explain.glossary.examples import Examples
from sattui.explain.glossary.terms import Term, terms_matching
from sattui.explain.markup import BLANK, Line, faint, left, mark, shade
from sattui.explain.notation import Notation
from sattui.explain.panes.legend import legend_lines
from sattui.tui.rendering.painter import Painter
from sattui.tui.rendering.viewport import Place
from sattui.tui.widgets.base_screen import BaseScreen, Keys
from sattui.tui.widgets.pane import Pane
from sattui.tui.widgets.prompt import Entry, Prompt
from sattui.tui.widgets.single_pane_screen import SinglePaneScreen, text_screen

LEGEND = "Legend"
GLOSSARY = "Glossary"
LABEL_CELLS = 9  # In the palette, a command's keys or the word "term" take this many cells.


class Topic(NamedTuple):
    """One page of the help."""

    name: str
    about: str
    write: Callable[[], Sequence[Line]]


class _TopicPane(Pane):
    """The names of all the topics stand above the text of the chosen one."""

    def __init__(self, painter: Painter, topics: Sequence[Topic]) -> None:
        super().__init__(painter)
        self.topics = [topic._replace(write=cache(topic.write)) for topic in topics]
        self.show(0)

    def show(self, number: int) -> None:
        self.number = number % len(self.topics)
        self.title = f"Help: {self.topics[self.number].about}"
        self.view.top = Place(0, 0)
        self.invalidate()

    def pinned(self) -> list[Line]:
        names = [faint(topic.name) for topic in self.topics]
        names[self.number] = shade("cursor", f"[{self.topics[self.number].name}]")
        return [Line("  ".join(names), "", ""), BLANK]

    def contents(self) -> Sequence[Line]:
        return self.topics[self.number].write()


class HelpScreen(SinglePaneScreen):
    """The given topics come first. Every screen's help ends with the legend and the glossary."""

    def __init__(
        self,
        painter: Painter,
        topics: Sequence[Topic],
        notation: Notation,
        examples: Examples | None = None,
    ) -> None:
        """Without `examples`, the glossary leaves the run out, so it gives no answer away."""
        legend = Topic(LEGEND, "every colour and mark", partial(legend_lines, notation))
        glossary = Topic(GLOSSARY, "what the words mean", partial(glossary_lines, examples))
        self._topics = _TopicPane(painter, [*topics, legend, glossary])
        self._examples = examples
        super().__init__(self._topics)

    def keys(self) -> Keys:
        keys = [("←→", "topic"), ("/", "find a term"), ("↑↓", "scroll")]
        return [*keys, ("l", "legend"), ("g", "glossary"), ("q", "close")]

    def act(self, name: str) -> BaseScreen | None:
        pane = self._topics
        names = [topic.name for topic in pane.topics]
        if name in ("left", "right"):
            pane.show(pane.number + (1 if name == "right" else -1))
        elif name in ("l", "g"):
            pane.show(names.index(LEGEND if name == "l" else GLOSSARY))
        elif name == "space" and pane.fresh_view().bottom < pane.view.end:
            pane.press("pagedown")
        elif name == "space":
            pane.show(pane.number + 1)
        elif name in ("/", ":"):
            return _term_prompt(self.painter, self._examples)
        return super().act("q" if name == "?" else name)


def _term_prompt(painter: Painter, examples: Examples | None) -> Prompt:
    entries = partial(term_entries, painter, examples)
    return Prompt(painter, "Find a term", "Type part of a word.", entries=entries)


def _definition(painter: Painter, examples: Examples | None, term: Term) -> BaseScreen:
    screen = text_screen(painter, term.name, definition_lines(term, examples))

    def find_another() -> BaseScreen:
        screen.close()
        return _term_prompt(painter, examples)

    screen.offer("/", "find another term", find_another)
    return screen


def term_entries(painter: Painter, examples: Examples | None, text: str) -> list[Entry]:
    """Return the terms that fit `text`, as entries of a prompt. Each opens its definition."""
    entries = []
    for term in terms_matching(text):
        words = f"{mark('heading', term.name)}  {faint(', '.join(term.other_names))}".rstrip()
        line = Line(words, left(faint("term"), LABEL_CELLS))
        entries.append(Entry(line, partial(_definition, painter, examples, term)))
    return entries
