"""sattui writes no PDF itself. This module says which program makes one from an export."""

import shlex
from pathlib import PurePath

# Each format has a suffix, and a command that turns its file into a PDF.
CONVERTERS = {
    "latex": (".tex", "pdflatex {source}"),
    "dot": (".dot", "dot -Tpdf {source} -o {pdf}"),
    "svg": (".svg", "rsvg-convert -f pdf {source} -o {pdf}"),
}


def is_pdf(path: str | None) -> bool:
    return path is not None and PurePath(path).suffix.lower() == ".pdf"


def how_to_get_pdf(path: str, format: str) -> str:
    """Return a sentence with the steps from an export in `format` to a PDF at `path`."""
    suffix, command = CONVERTERS.get(format, CONVERTERS["latex"])
    pdf = PurePath(path)
    source = shlex.quote(str(pdf.with_suffix(suffix)))
    if suffix == ".tex" and pdf.parent != PurePath():
        source_in_folder = f"-output-directory {shlex.quote(str(pdf.parent))} {source}"
        run = command.format(source=source_in_folder)
    else:
        run = command.format(source=source, pdf=shlex.quote(path))
    flags = f"--output {source}" if format in CONVERTERS else f"--format latex --output {source}"
    return f"Export with {flags}, and then run: {run}"
