"""This module recognises files that sattui cannot read, so that the error can name them.

Several formats look almost like DIMACS. Skipping their unusual lines would give a wrong answer.
"""

import re

from sattui.support.errors import InputError

_START_LENGTH = 20_000  # A text format is recognised by this many characters at its start.

# This table maps the first bytes of a binary file to a description of that file.
_BINARY = {
    b"PK\x03\x04": "a zip archive or an office document: unpack it, or save it as plain text",
    b"\xd0\xcf\x11\xe0": "an office document: save it as plain text",
    b"7z\xbc\xaf": "a 7-Zip archive: unpack it first",
    b"\x28\xb5\x2f\xfd": "compressed with zstd: unpack it first",
    b"\x1f\x9d": "packed with compress (.Z): unpack it first",
    **dict.fromkeys([b"\x1f\x8b", b"\xfd7zXZ"], "compressed twice: unpack it once first"),
    b"%PDF-": "a PDF document: copy the formula into a text file",
    **dict.fromkeys([b"\x89PNG", b"\xff\xd8\xff"], "a picture: type the formula into a text file"),
}
_TAR_MARK_PLACE = 257  # A tar archive begins with a file's name, so its mark comes later.
_SMT_COMMANDS = (
    r"set-(logic|info|option)|(declare|define)-(const|fun|sort)|check-sat|assert\s+[(\w]"
)
# This table maps the start of a text to a description of that text.
_BEGINNINGS = {
    r'\{\s*"sattui"\s*:': "a saved run, not a formula: open it with sattui FILE",
    r'\{\s*"': "JSON, not a formula",
    rf"(;.*\n\s*)*\(\s*({_SMT_COMMANDS})": "SMT-LIB, not DIMACS; sattui does not read it",
    r"\{\\rtf": "rich text (RTF): save it as plain text",
    r"(?i)<(!doctype|html|\?xml)": "a web page or XML, not a formula: download the raw file",
    r"version \S+git-lfs": "a Git LFS pointer, not the file that it stands for",
    r"aag \d+ \d+ \d+": "an AIGER circuit: turn it into DIMACS first",
    r"\* #variable=": "a pseudo-Boolean problem (OPB); sattui reads only clauses",
}
_ANSWER = r"(c.*\n)*s (UN)?SATISFIABLE"
WCNF = "weighted MaxSAT (WCNF)"
# This table maps the word after the p of a header to the name of the format.
HEADERS = {
    "wcnf": WCNF,
    "dnf": "disjunctive normal form (DNF)",
    "gcnf": "group CNF (GCNF)",
    "inccnf": "incremental CNF (iCNF)",
    **dict.fromkeys(["knf", "cnf+"], "CNF with cardinality constraints"),
    **dict.fromkeys(["xcnf", "xnf"], "CNF with XOR clauses"),
    **dict.fromkeys(["qcnf", "qbf"], "a quantified formula (QDIMACS)"),
    **dict.fromkeys(["edge", "edges", "col"], "a DIMACS graph"),
    **dict.fromkeys(["sat", "satx", "sate", "satex"], "the DIMACS 'sat' formula format"),
}
# This table maps a line from a format similar to DIMACS to the cause of its error.
_LINES = {
    r"x\d+(\s+-?x\d+)+(\s+0)?\s*$|-x\d": "DIMACS has numbers only: "
    "leave out each x, or leave out the 'p cnf' line and keep them as names",
    r"x\s*-?\d": "this is a CryptoMiniSat XOR clause, and sattui reads only plain clauses; "
    "a formula can say it as 1 xor 2",
    r"[aed]\s+\d": "this is a QDIMACS quantifier, and sattui does not solve quantified formulas",
    r"h\s+-?\d": f"this is a hard clause of {WCNF}, and sattui reads only plain CNF",
}


def refuse_binary(data: bytes, source: str) -> None:
    """Raise InputError if `data` is in a known binary format."""
    for magic, what in _BINARY.items():
        if data.startswith(magic):
            raise InputError(source, f"this binary file is {what}")
    if data.startswith((b"ustar\0", b"ustar "), _TAR_MARK_PLACE):
        raise InputError(source, "this binary file is a tar archive: unpack it first")
    if re.match(rb"aig \d+ \d+ \d+", data):
        raise InputError(source, "this binary file is an AIGER circuit: turn it into DIMACS first")


def refuse_text(text: str, source: str) -> None:
    """Raise InputError if `text` is in a known text format that sattui cannot read."""
    start = text[:_START_LENGTH].lstrip()
    if "SATISFIABLE" in start and re.match(_ANSWER, start):
        raise InputError(source, "this is a solver's answer, not a formula")
    if start.startswith(("c", "p")):
        return  # DIMACS begins so, and no format in the table does. This saves compiling them all.
    for beginning, what in _BEGINNINGS.items():
        if re.match(beginning, start):
            raise InputError(source, f"this is {what}")


def refuse_sudoku(text: str, source: str) -> None:
    """Raise InputError if `text` is a sudoku grid. Its rows could be misread as DIMACS."""
    if len(text) > _START_LENGTH:
        return
    lines = [line for line in text.split("\n") if not line.lstrip().startswith(("#", "c"))]
    rows = [row for line in lines if (row := re.sub(r"[\s|,;\[\]]|^[-+=|\s]+$", "", line))]
    cells = "".join(rows)
    size = {16: 4, 81: 9}.get(len(cells))
    if not size or not re.fullmatch(rf"[0-{size}._*]+", cells):
        return
    is_grid = all(len(row) == size for row in rows) or rows == [text.strip()]
    # A clause may end in 0, but it has no blank before its end.
    has_blanks = any(re.search(r"[._*]|0.", row) for row in rows)
    # In `10 2 0` and `1. 2 3`, the characters are not single cells.
    widths = {len(word) for line in lines for word in re.findall(r"[\d._*]+", line)}
    has_cells = widths == {1} or (len(widths) == 1 and (size == 9 or not cells.isdigit()))
    if is_grid and has_blanks and has_cells:
        command = f"sattui generate sudoku --puzzle {cells.replace('*', '.')}"
        raise InputError(source, f"this is a sudoku grid, not a formula; for that, run: {command}")


def unsupported_line_cause(line: str) -> str | None:
    """Return why `line` is refused if it is from a format similar to DIMACS, or else None."""
    for pattern, cause in _LINES.items():
        if re.match(pattern, line, re.IGNORECASE):
            return cause
    return None
