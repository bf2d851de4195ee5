"""These tests pass each format through the program that reads it."""

import html
import re
import subprocess
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

from sattui.explain.export.latex_text import can_set
from sattui.formula.cnf import Formula
from sattui.formula.generators.families import pigeonhole, random_ksat
from tests.explain.export.awkward import (
    ASCII_NAMES,
    FILE_NAME,
    UNICODE_NAMES,
    awkward_file,
    needs,
    written,
)

TEX = needs("pdflatex", "pdftotext")


@pytest.fixture
def compiled(sattui, tmp_path):
    """Return the text of the PDF. Fail if TeX finds a fault, or if text runs off the page."""

    def compile(*flags):
        assert sattui("export", *flags, "--output", tmp_path / "run.tex").status == 0
        assert (tmp_path / "run.tex").read_bytes().isascii()
        command = ["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "run.tex"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout[-2000:]
        log = (tmp_path / "run.log").read_text(errors="replace")
        assert "Missing character" not in log
        assert all(float(by) < 5 for by in re.findall(r"Overfull .*?\(([\d.]+)pt", log))
        return subprocess.check_output(["pdftotext", "run.pdf", "-"], cwd=tmp_path, text=True)

    return compile


def texts_of(svg):
    return [node.text for node in ElementTree.fromstring(svg).findall(".//{*}text")]


@TEX
def test_latex_prints_awkward_names_as_they_are(compiled, tmp_path):
    text = compiled(awkward_file(tmp_path))
    for name in ASCII_NAMES:
        assert name in text.replace("\u0300", "`").replace("‘", "`")


@TEX
def test_latex_shows_by_number_what_it_cannot_set(compiled, tmp_path):
    text = compiled(awkward_file(tmp_path, UNICODE_NAMES))
    legend = text.split("Variables shown by number")[1]
    assert "3: [U+96EA]" in legend
    assert "x" * 90 in "".join(legend.split())
    assert "mega" in text
    assert "mega" not in legend


@TEX
def test_latex_sets_every_character_that_it_claims_to(compiled, tmp_path):
    known = [char for char in map(chr, range(33, 0x2400)) if can_set(char)]
    names = {n: f"v{char}v" for n, char in enumerate(known, 1)}
    formula = Formula([tuple(names)[n : n + 8] for n in range(0, len(names), 8)], names=names)
    assert "shown by number" not in compiled(written(formula, tmp_path / "all.cnf"))


@TEX
@pytest.mark.parametrize(
    ("formula", "flags", "expected"),
    [
        (pigeonhole(3, 2), ["--algorithm=backtracking"], "No decision is left to flip"),
        (random_ksat(120, 510), ["--preset=minisat", "--conflict=40-41"], "Conflict 41"),
        (Formula([(1,), *((-n, n + 1) for n in range(1, 1500)), (-1500, -7)]), [], "too large"),
        (Formula([]), [], "None."),
        (Formula([()]), [], "the empty clause"),
    ],
    ids=["tree", "dense", "long", "no clauses", "empty clause"],
)
def test_latex_fits_the_page(compiled, tmp_path, formula, flags, expected):
    assert expected in compiled(written(formula, tmp_path / "f.cnf"), *flags)


@TEX
def test_latex_fits_the_longest_names_that_it_keeps(compiled, tmp_path):
    path = awkward_file(tmp_path, [letter * 40 for letter in "abcdefghi"])
    assert "i" * 40 in compiled(path, "--learn=decision")


@needs("dot")
@pytest.mark.parametrize("names", [ASCII_NAMES, UNICODE_NAMES])
def test_graphviz_draws_names_as_they_are(sattui, tmp_path, names):
    source = sattui("export", awkward_file(tmp_path, names), "--format=dot").out
    done = subprocess.run(["dot", "-Tsvg"], input=source.encode(), capture_output=True, check=True)
    texts = texts_of(done.stdout)
    assert f"CDCL on {FILE_NAME}" in texts
    assert set(names) <= {text.lstrip("-").rpartition("@")[0] for text in texts}


def test_markdown_renders_names_as_they_are(sattui, tmp_path):
    source = sattui("export", awkward_file(tmp_path), "--format=markdown", "--learn=decision").out
    tokens = MarkdownIt("gfm-like").parse(source)
    inline = [token.children for token in tokens if token.type == "inline"]
    assert {child.type for children in inline for child in children} == {
        "text", "strong_open", "strong_close"
    }  # fmt: skip
    texts = ["".join(child.content for child in children) for children in inline]
    model = next(text for text in texts if text.startswith("Model: "))
    assert [word.lstrip("-") for word in model.split()[1:]] == ASCII_NAMES
    assert texts[0] == f"CDCL on {FILE_NAME}"
    # This pivot has a vertical bar in its name, and must still stay in one cell.
    assert f"-{ASCII_NAMES[5]}" in texts
    fences = [token for token in tokens if token.type == "fence"]
    assert [fence.info for fence in fences] == ["text"] * 3 + ["mermaid"] * (
        source.count("## Conflict") + 2
    )
    assert all(name in fences[0].content for name in ASCII_NAMES)


def test_mermaid_labels_hold_nothing_that_it_would_obey(sattui, tmp_path):
    source = sattui("export", awkward_file(tmp_path), "--format=markdown").out
    labels = [label.split("<br>")[0] for label in re.findall(r'n\d+\("(.*)"\):::', source)]
    assert all(re.fullmatch(r"([A-Za-z0-9 ,@-]|#\d+;)+", label) for label in labels)
    shown = {html.unescape(label.replace("#", "&#")) for label in labels}
    assert set(ASCII_NAMES) <= {label.lstrip("-").rpartition("@")[0] for label in shown}


@pytest.mark.parametrize("names", [ASCII_NAMES, UNICODE_NAMES[:6]])
def test_svg_is_text_and_loads_nothing(sattui, tmp_path, names):
    svg = sattui("export", awkward_file(tmp_path, names), "--format=svg", "--size=140x40").out
    tags = {node.tag.partition("}")[2] for node in ElementTree.fromstring(svg).iter()}
    assert tags == {"svg", "title", "g", "rect", "text"}
    assert not re.search(r"url\(|href|@import", svg)
    shown = " ".join(texts_of(svg))
    assert all(name in shown for name in [*names, "SAT"])


def test_svg_shows_the_moment_asked_for(sattui, tmp_path):
    def shown(*flags):
        svg = sattui("export", awkward_file(tmp_path), "--format=svg", "--numbers", *flags).out
        return " ".join(texts_of(svg))

    assert "FAIL: 12" in (at_conflict := shown("--conflict=1"))
    assert "LEARNED" not in at_conflict
    assert "Conflict analysis" in shown("--conflict=1", "--keys=a")
    assert "FAIL" not in shown("--keys=d")
    hard = written(pigeonhole(13, 12), tmp_path / "hard.cnf")
    assert "say which moment" in sattui("export", hard, "--format=svg").err
