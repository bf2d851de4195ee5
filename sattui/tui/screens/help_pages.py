"""The pages of the stepper's help, other than the legend and the glossary."""

from collections.abc import Sequence

from sattui.explain.markup import BLANK, Line, heading, key, left, mark, table, width
from sattui.explain.notation import Notation
from sattui.explain.panes.clauses import STATUS_GLYPHS
from sattui.explain.panes.legend import plain_notation
from sattui.tui.rendering.painter import Painter

KeyRows = Sequence[tuple[str, str]]  # Each row has the label of a key, and what the key does.

MAIN_KEYS = [
    ("←→", "one step back or forward"),
    ("d", "run to the next decision"),
    ("u", "run unit propagation"),
    ("c", "run to the next conflict"),
    ("e", "run to the end"),
    ("r", "start again"),
    ("y", "why is this literal true?"),
    ("a", "analyse the latest conflict"),
    ("g", "implication graph, large"),
    ("t", "search tree, large"),
    ("s", "choose another algorithm"),
    (":", "find any command or term"),
]
WIDTH_FOR_TWO_COLUMNS = 80
PICTURES = {
    "graph": ("Graph", "Arrows lead to each literal from the literals that forced it."),
    "tree": ("Tree", "Every decision so far, with the values that were tried."),
    "watches": ("Visit", "The clause that propagation looks at, and what it finds."),
    "constraints": ("Graph", "A line joins two variables if they share a clause."),
    "answer": ("Answer", "The values of the model, or the clauses that cause UNSAT."),
}
IN_PANES = [
    (key("Tab"), "Put the cursor in the next pane; a click does too"),
    (key("↑↓"), "Move it; so do PgUp, PgDn, Home or <, End or >, and the mouse wheel"),
    (key(", ."), "In the trail: the literal before, or after. In a picture: scroll"),
    (key("z"), "Show the folded literals of the trail, one fold after the other"),
    (key("Enter"), "Go to the step under the cursor; a double click does too"),
    (key("Esc"), "Take the cursor away, and follow the run again"),
]
IN_THE_TERMINAL = [
    (key("Shift+drag"), "Select text with the mouse. On a Mac, hold Option or Fn instead"),
    (key("Y"), "Copy the trail, the chosen clause or the analysis as text"),
    (key("Ctrl+L"), "Draw the screen again"),
    (key("Ctrl+Z"), "Suspend; Ctrl+C quits"),
]


def first_page(painter: Painter, notation: Notation, picture: str, cells: int) -> list[Line]:
    """Explain the screen, whose main picture is of the kind `picture`, and its main keys."""
    return [
        heading("How to read this screen"),
        *table((mark("mode", name), about) for name, about in _panes(notation, picture)),
        Line(_signs(plain_notation(notation))),
        BLANK,
        heading("The main keys"),
        *_main_keys(painter, cells),
        BLANK,
        Line(f"New to SAT solvers? Quit, and run {key('sattui tour')} for eight short lessons."),
        Line(f"To select text with the mouse, hold {key('Shift')} while you drag."),
    ]


def _panes(notation: Notation, picture: str) -> KeyRows:
    marks = ", ".join(f"{STATUS_GLYPHS[name]} {name}" for name in ("satisfied", "unit", "false"))
    place = "above" if notation.textbook else "with"
    return [
        ("Trail", f"The literals that are true so far, each {place} its reason."),
        ("Clauses", f"Each needs one true literal. It is {marks}."),
        ("Events", "What the solver has done, with the newest step last."),
        PICTURES.get(picture, PICTURES["answer"]),
        ("Last rows", "What has just happened, and why. Read these after each key."),
    ]


def _signs(notation: Notation) -> str:
    variable, negation = key(notation.lit(9)), key(notation.lit(-9))
    signs = f"{variable} is a variable, {negation} means not {notation.lit(9)}"
    if not notation.textbook:
        return f"{signs}, and {key('4' + notation.raised('D'))} is a decision."
    return (
        f"{signs}, {key(notation.or_sign)} means or, {key('C3')} is a clause, {key('@2')} a level."
    )


def _main_keys(painter: Painter, cells: int) -> list[Line]:
    rows = [(painter.spelled(key(name)), about) for name, about in MAIN_KEYS]
    if cells < WIDTH_FOR_TWO_COLUMNS:
        return table(rows)
    half = len(rows) // 2
    pairs = zip(rows[:half], rows[half:], strict=True)
    return table((name, f"{about}  ", *second) for (name, about), second in pairs)


def key_lines(painter: Painter, rows: KeyRows) -> list[Line]:
    """List keys in a column, each with what it does."""
    labels = [painter.spelled(label) for label, _ in rows]
    cells = max(7, *map(width, labels)) + 2
    return [Line(about, left(label, cells)) for label, (_, about) in zip(labels, rows, strict=True)]


def mouse_page(painter: Painter) -> list[Line]:
    return [
        heading("In the panes"),
        *key_lines(painter, IN_PANES),
        BLANK,
        heading("In the terminal"),
        *key_lines(painter, IN_THE_TERMINAL),
    ]
