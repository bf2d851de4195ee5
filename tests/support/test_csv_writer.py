import csv
import io

import pytest

from sattui.support.csv_writer import CsvWriter


def sheet(*values):
    stream = io.StringIO()
    CsvWriter(stream, ["name"]).row(values)
    return stream.getvalue()


@pytest.mark.parametrize("text", ["=1+1", "+1", "-a", "@SUM(A1)", "  =1", "＝1", "\u00a0=1"])
def test_a_formula_is_made_text(text):
    assert list(csv.reader(io.StringIO(sheet(text))))[1] == [f"'{text}"]


def test_numbers_stay_numbers_and_text_stays_in_its_cell():
    row = sheet(-3, 0.5, None, 'a;=1,"b"', "\t=1\r\n=2").splitlines()[1:]
    assert row == [r'-3,0.5,"","a;=1,""b""","\t=1\r\n=2"']


def test_a_row_is_in_the_file_at_once(tmp_path):
    with (tmp_path / "marks.csv").open("w") as stream:
        CsvWriter(stream, ["mark"]).row([7])
        assert (tmp_path / "marks.csv").read_text() == '"mark"\n7\n'
