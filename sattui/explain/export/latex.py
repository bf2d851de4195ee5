"""This module writes a document as LaTeX that fits the page and needs one run of pdflatex."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from sattui.explain.export import tikz
from sattui.explain.export.blocks import (
    FILLS,
    TOO_LARGE,
    Block,
    Drawing,
    Heading,
    Listing,
    Numbered,
    Paragraph,
    Table,
    Together,
)
from sattui.explain.export.latex_text import LONGEST_UNBROKEN, inline
from sattui.explain.markup import plain

LINE = 84  # This many characters fit the width of the page.
ROW_LINES = 12  # A table breaks across pages only between rows, so a taller row is split.
SOURCE_LINE = 100  # A line of the LaTeX source ends after about this many characters.
CHARACTER_POINTS = 5.3
MOST_COLUMNS = 4
COLUMN_GAP = 4

PREAMBLE = r"""\documentclass[10pt,a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array,booktabs,longtable,multicol,tikz}
\usetikzlibrary{arrows.meta}
\setlength{\parindent}{0pt}
\setlength{\parskip}{5pt}
\setlength{\LTleft}{0pt}
\setlength{\multicolsep}{4pt}
\raggedright
\raggedcolumns

\newcommand{\name}[1]{{\normalfont\ttfamily
  \chardef\_=95 \chardef\{=123 \chardef\}=125 \chardef\$=36 #1}}
\newcommand{\maybreak}{\penalty9000\relax}
\newcommand{\codepoint}[1]{[U+#1]}
\newcommand{\faint}[1]{\textcolor{black!60}{#1}}
\newcommand{\pivot}[1]{\textcolor{blue!70!black}{\underline{\smash{#1}}}}
\newcommand{\decided}[1]{\textcolor{blue!70!black}{#1}}
\newcommand{\flipped}[1]{\textcolor{violet}{#1}}
\newcommand{\failed}[1]{\textcolor{red!75!black}{#1}}
\newcommand{\learned}[1]{\textcolor{blue!70!black}{#1}}
\newcommand{\solved}[1]{\textcolor{green!45!black}{#1}}
% A row of a listing: the width of its label, the label, the text.
\newcommand{\row}[3]{{\parskip=1pt\leavevmode\hangindent=\dimexpr#1+1em\relax
  \makebox[#1][r]{#2}\hspace{0.5em}#3\par}}
% A drawing with its legend, shrunk if the page is too small for it.
\newsavebox{\picturebox}
\newenvironment{drawing}[1]{\def\legend{#1}\begin{lrbox}{\picturebox}}{\end{lrbox}%
  \ifdim\wd\picturebox>\linewidth
    \sbox{\picturebox}{\resizebox{\linewidth}{!}{\usebox{\picturebox}}}\fi
  \ifdim\ht\picturebox>0.85\textheight
    \sbox{\picturebox}{\resizebox{!}{0.85\textheight}{\usebox{\picturebox}}}\fi
  \par\nopagebreak\begin{minipage}{\linewidth}\centering\vspace{4pt}\usebox{\picturebox}\par
  \vspace{4pt}\footnotesize\faint{\legend}\end{minipage}\par}
\tikzset{
  box/.style={draw, rounded corners=3pt, align=center, inner sep=3pt, minimum height=16pt},
  cut/.style={line width=1.6pt},
  arrow/.style={-{Stealth[length=5pt]}, draw=black!70, rounded corners=6pt},
  clause/.style={fill=white, inner sep=1pt, font=\scriptsize},
}"""


def write(blocks: Sequence[Block]) -> Iterator[str]:
    yield PREAMBLE
    for look, colour in FILLS.items():
        yield rf"\definecolor{{{look}}}{{HTML}}{{{colour}}}"
    yield "\n\\begin{document}"
    for number, block in enumerate(blocks):
        yield ""
        if number > 0 and isinstance(block, Heading) and block.depth == 0:
            yield r"\clearpage"
        yield from _lines(block)
    yield "\n\\end{document}"


def _lines(block: Block) -> Iterator[str]:
    match block:
        case Heading(depth=0):
            yield rf"{{\LARGE {_text(block.text)}\par}}"
        case Heading(depth=2):
            yield rf"\subsubsection*{{{_text(block.text)}}}"
        case Heading():
            yield rf"\subsection*{{{_text(block.text)}}}"
        case Together():
            yield r"\bigskip\begin{minipage}{\linewidth}\raggedright"
            for part in block.blocks:
                yield from (*_lines(part), "")
            yield r"\end{minipage}"
        case Paragraph():
            yield _text(block.text)
        case Numbered():
            items = [rf"\item\relax {_text(item)}" for item in block.items]
            yield from (r"\begin{enumerate}\itemsep=0pt", *items, r"\end{enumerate}")
        case Listing():
            yield from _listing(block)
        case Table():
            yield from _table(block)
        case Drawing():
            if picture := tikz.picture(_with_latex_labels(block)):
                yield from (rf"\begin{{drawing}}{{{block.legend}}}", *picture, r"\end{drawing}")
            else:
                yield from (TOO_LARGE, "", *_lines(block.in_words))


def _with_latex_labels(drawing: Drawing) -> Drawing:
    arrows = [arrow._replace(label=inline(arrow.label)) for arrow in drawing.arrows]
    return replace(drawing, arrows=arrows)


def _text(text: str) -> str:
    """Write styled text on several lines if it is long. TeX limits the length of a line."""
    lines = [""]
    for word in text.split(" "):
        if len(lines[-1]) > SOURCE_LINE:
            lines.append("")
        if lines[-1]:
            lines[-1] += " "
        lines[-1] += inline(word)
    return "\n  ".join(lines)


def _listing(block: Listing) -> Iterator[str]:
    """Write a listing. If its rows are short, they stand in several columns."""
    label_width = max(len(plain(label)) for label, _ in block.rows)
    lengths = sorted(len(plain(text)) for _, text in block.rows)
    # A column is wide enough for nine rows out of ten, and for the longest word.
    usual = max(lengths[len(lengths) * 9 // 10], _longest_word([text for _, text in block.rows]))
    columns = min(MOST_COLUMNS, LINE // (label_width + usual + COLUMN_GAP), len(block.rows) // 2)
    rows = [
        rf"\row{{{label_width / 2}em}}{{{_text(label)}}}{{{_text(text)}}}"
        for label, text in block.rows
    ]
    if columns > 1:
        rows = [rf"\begin{{multicols}}{{{columns}}}", *rows, r"\end{multicols}"]
    yield from rows


def _table(block: Table) -> Iterator[str]:
    widths = _column_widths([block.header, *block.rows])
    points = [CHARACTER_POINTS * width for width in widths]
    columns = "".join(rf">{{\raggedright\arraybackslash}}p{{{size:.0f}pt}}" for size in points)
    yield rf"\begin{{longtable}}{{@{{}}{columns}@{{}}}}"
    yield rf"\toprule {' & '.join(block.header)} \tabularnewline \midrule \endhead"
    yield r"\bottomrule \endfoot"
    for row in block.rows:
        pieces = (_split(cell, ROW_LINES * n) for cell, n in zip(row, widths, strict=True))
        for cells in zip_longest(*pieces, fillvalue=""):
            yield " & ".join(map(_text, cells)) + r" \tabularnewline"
    yield r"\end{longtable}"


def _column_widths(rows: Sequence[Sequence[str]]) -> list[int]:
    """Return each column's width in characters, so that the table fits the page.

    The widest column shrinks first. A column stays as wide as its longest word if it can.
    """
    columns = list(zip(*rows, strict=True))
    least = [min(_longest_word(column), LONGEST_UNBROKEN + 5) + 2 for column in columns]
    widths = [
        min(LINE, max(len(plain(cell)) for cell in column) * 9 // 8 + 2) for column in columns
    ]
    while sum(widths) > LINE:
        can_shrink = [column for column, width in enumerate(widths) if width > least[column]]
        if not can_shrink:
            can_shrink = list(range(len(widths)))
        widest = max(can_shrink, key=lambda column: widths[column])
        widths[widest] -= 1
    return widths


def _longest_word(texts: Sequence[str]) -> int:
    return max(len(word) for text in texts for word in plain(text).split(" "))


def _split(cell: str, most: int) -> list[str]:
    """Cut a cell between words into pieces of about `most` characters."""
    pieces = [""]
    size = 0
    for word in cell.split(" "):
        if size > most:
            pieces.append("")
            size = 0
        pieces[-1] += f" {word}"
        size += len(plain(word)) + 1
    return [piece.strip(" ") for piece in pieces]
