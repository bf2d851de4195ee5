import bz2
import gzip
import io
import lzma
import tracemalloc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sattui import InputError, parse_formula, read_formula
from sattui.formula.read import FORMATS
from sattui.formula.text.decode import decode, read_text
from sattui.formula.write_dimacs import dimacs_lines
from tests.formula.support import assert_warns

TEXT = "c Café\np cnf 2 2\n1 -2 0\n2 0\n"
COMPRESSORS = [gzip.compress, bz2.compress, lzma.compress]


@pytest.fixture
def file(tmp_path):
    def write(data):
        (tmp_path / "input").write_bytes(data)
        return tmp_path / "input"

    return write


@pytest.mark.parametrize(
    "data",
    [
        *map(TEXT.encode, ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]),
        ("\ufeff" + TEXT).encode("utf-16-be"),
        TEXT.replace(" ", "\xa0").replace("-", "–").encode("cp1252"),
        *(TEXT.replace("\n", end).encode() for end in ["\r\n", "\r", "\r\r\n", "\u2028"]),
        *(TEXT.replace(" ", space).encode() for space in "\xa0\u2009\u3000"),
        *(TEXT.replace("-", minus).encode() for minus in "−–‑"),
        TEXT.replace("é", "e\u0301").replace("1", "\ufeff1").encode() + b"\x1a",
        *(compress(TEXT.encode("utf-16")) for compress in COMPRESSORS),
        gzip.compress(TEXT[:9].encode()) + gzip.compress(TEXT[9:].encode()),
    ],
    ids=lambda data: str(len(data)),
)
def test_however_it_was_saved_the_text_is_the_same(file, data):
    assert read_text(file(data)) == TEXT


@pytest.mark.parametrize("encoding", ["cp1250", "cp1251", "cp850", "mac-roman", "shift-jis"])
def test_comments_in_any_code_page_do_no_harm(file, encoding):
    formula = read_formula(file(f"c éčж表\n{TEXT}".encode(encoding, "ignore")))
    assert (formula.clauses, formula.warnings) == ([(1, -2), (2,)], ())


def test_a_comment_that_is_probably_garbled_gets_a_note(file):
    assert read_formula(file(TEXT.encode("cp1252"))).notes == ()
    assert "not UTF-8" in read_formula(file(TEXT.replace("Café", "Кафе").encode("cp1251"))).notes[0]


def test_a_name_from_a_guessed_code_page_is_not_silent(file):
    # In the DOS code page the byte for ¬ is a letter of Windows-1252.
    assert_warns(read_formula(file("a\n¬a\n".encode("cp850"))), (2, "not UTF-8"))


@pytest.mark.parametrize("compress", [bytes, *COMPRESSORS])
def test_standard_input(monkeypatch, compress):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(compress(TEXT.encode()))))
    formula = read_formula("-")
    assert (formula.clauses, formula.source) == ([(1, -2), (2,)], "standard input")


@pytest.mark.parametrize("compress", [bytes, *COMPRESSORS])
def test_the_limit_is_on_the_decompressed_size(file, compress):
    path = file(compress(b"c" * 1000))
    assert len(read_text(path, max_size=1000)) == 1000
    with pytest.raises(InputError, match=r"999 bytes.*--max-size"):
        read_text(path, max_size=999)


def test_a_small_file_that_unpacks_past_the_limit_is_refused_in_little_memory(file):
    path = file(gzip.compress(b"1 0\n" * 250_000) * 150)
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="100 MB"):
            read_formula(path)
        assert tracemalloc.get_traced_memory()[1] < 20_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        *((compress(TEXT.encode())[:-6], "cut short") for compress in COMPRESSORS),
        (gzip.compress(gzip.compress(b"1 0")), "compressed twice"),
        (gzip.compress(b"a.cnf".ljust(257, b"\0") + b"ustar\0"), "tar archive"),
        (b"PK\x03\x04", "zip"),
        (b"%PDF-1.7", "PDF"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0", "binary"),
        (TEXT.encode() + b"\0", "binary"),
        (TEXT.encode("utf-16")[:-1], "damaged UTF-16"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_not_text_is_refused_by_name(file, data, cause):
    with pytest.raises(InputError, match=cause):
        read_formula(file(data))


@pytest.mark.parametrize("name", ["missing", ".", "nul\0"])
def test_what_cannot_be_opened_is_an_input_error(tmp_path, name):
    with pytest.raises(InputError, match="cannot be read"):
        read_formula(f"{tmp_path}/{name}")


PIECES = [
    "p cnf 2 2\n",
    "c ",
    "varname ",
    " 0\n",
    "\n",
    " ",
    " ",
    "=>",
    "<->",
    "\\/",
    "not ",
    "9" * 19,
]
PIECES += [*"0112-abcvXp%#(){},&|^~=!□⊥é\r\t²", "true"]
near_misses = st.lists(st.sampled_from(PIECES), max_size=12).map("".join).map(str.encode)


@settings(max_examples=600)
@given(st.one_of(near_misses, near_misses, st.binary()), st.sampled_from([None, None, *FORMATS]))
def test_any_bytes_give_an_error_or_a_formula_that_converts(data, input_format):
    try:
        formula = parse_formula(decode(data, "f"), source="f", input_format=input_format)
    except InputError as error:
        assert str(error).startswith("f") and str(error).isprintable()
    else:
        again = parse_formula("".join(dimacs_lines(formula)))
        assert (again.clauses, again.names, again.warnings) == (formula.clauses, formula.names, ())
