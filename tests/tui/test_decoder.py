"""The decoder gives the same events however the bytes are split, and never a stray key."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from textual import events

from sattui.tui.key_table import BY_KEY
from sattui.tui.terminal_input.decoder import Decoder
from sattui.tui.terminal_input.dragged_file import looks_dragged, path_in
from sattui.tui.terminal_input.layouts import name_of

MEANINGS = {
    b"\x1b[C": ["right"],
    b"\x1bOC": ["right"],
    b"\x1b[1;5D": ["ctrl+left"],
    b"\x1b[1;129C": ["right"],
    b"\x1b[3~": ["delete"],
    b"\x1b[Z": ["shift+tab"],
    b"\x1b[[C": ["f3"],
    b"\x1b[3$": ["shift+delete"],
    b"\x1bOm": ["-"],
    "¬".encode(): ["¬"],
    b"\n": ["enter"],
    # These are keys in the kitty protocol.
    b"\x1b[27u": ["escape"],
    b"\x1b[32;;32u": ["space"],
    b"\x1b[99:67;2;67u": ["C"],
    b"\x1b[99;2u": ["C"],
    b"\x1b[99;65u": ["C"],
    b"\x1b[47:63;2u": ["?"],
    b"\x1b[57412;129u": ["-"],
    b"\x1b[57401;129u": ["2"],
    b"\x1b[57414;129u": ["enter"],
    b"\x1b[1589::119;5u": ["ctrl+w"],
    b"\x1b[99;6u": ["ctrl+shift+c"],
    b"\x1b[0;;36890:36807u": ["通", "过"],
    b"\x1b[57441;2u": [],
    b"\x1b[99;1:3u": [],
    b"\x1b[9999999u": [],
    # These are the three forms of a mouse report.
    b"\x1b[<35;21;13M": ["MouseMove 20 12"],
    b"\x1b[<0;2;3m": ["MouseUp 1 2"],
    b"\x1b[32;120;9M": ["MouseDown 119 8"],
    b"\x1b[MC\x84*": ["MouseMove 99 9"],
    b"\x1b[M#\xc3\x84": ["MouseUp 162 99"],
    b"\x1b[Ma!!": ["MouseScrollDown 0 0"],
    b"\x1b[MC\x00r": [],
    b"\x1b[<128;5;5M": [],
    b"\x1b[<35;-3;5M": [],
    # These are replies, and sequences that nobody knows.
    b"\x1b[?2026;2$y": ["TerminalSupportsSynchronizedOutput"],
    b"\x1b]11;rgb:1e1e/1e1e/2e2e\x07": [],
    b"\x1b]52;c;" + b"cXFx" * 20 + b"\x1b\\": [],
    b"\x1b[?64;1;2;6;9;15;16;17;18;21;22;28;29;32c": [],
    b"\x1b[24;80R": [],
    b"\x1b[114~": [],
    b"\x1b[I": [],
    b"\x1b[200~red\x1b[C\x1b[201~": ["Paste red\x1b[C"],
}
# The letter after their ESC is a command, so these must not be split at that place.
STRINGS = [b"\x1bP>|XTerm(388)\x1b\\", b"\x1b_Gi=1;error\x1b\\"]


def describe(event):
    if isinstance(event, events.Key):
        return name_of(event, is_text=True)
    if isinstance(event, events.MouseEvent):
        return f"{type(event).__name__} {event.x} {event.y}"
    return f"{type(event).__name__} {getattr(event, 'text', '')}".strip()


def decoded(*reads, gap=0.25, expects_lag=False):
    decoder = Decoder(expects_lag)
    found = [decoder.decode(data, number * gap) for number, data in enumerate(reads)]
    found.append(decoder.decode(b"", len(reads) * gap + 60))
    return [describe(event) for some in found for event in some]


@pytest.mark.parametrize("sequence", MEANINGS, ids=repr)
def test_a_sequence_means_the_same_wherever_lag_splits_it(sequence):
    expected = [*MEANINGS[sequence], "d"]
    assert decoded(sequence + b"d") == expected
    for cut in range(2, len(sequence)):
        assert decoded(sequence[:cut], sequence[cut:] + b"d", gap=1.5) == expected
    single_bytes = [bytes([byte]) for byte in sequence + b"d"]
    assert decoded(*single_bytes, expects_lag=True) == expected


@pytest.mark.parametrize("string", STRINGS)
def test_a_reply_that_holds_text_presses_no_key(string):
    for cut in range(1, len(string)):
        assert decoded(string[:cut], string[cut:] + b"d", expects_lag=True) == ["d"]


def test_a_tail_that_comes_after_the_wait_is_still_no_command_and_lengthens_the_wait():
    assert decoded(b"\x1b", b"[C", b"\x1b", b"[D") == ["escape", "right", "left"]
    assert not {"[", "]", "O"} & set(BY_KEY), "after Esc, these would be taken for a tail"


def test_escape_and_alt_are_told_apart():
    assert decoded(b"\x1b") == ["escape"]
    assert decoded(b"\x1b", b"P", gap=0.01) == ["escape", "P"]
    assert decoded(b"\x1b\x1b\x1b[C\x1b\x03") == ["escape", "escape", "right", "escape", "ctrl+c"]
    assert decoded(b"\x1br\x1b\x7f") == ["alt+r", "alt+backspace"]


@pytest.mark.parametrize("start", [b"\x1b[", b"\x1b[<35;2", b"\x1b]11;rgb", b"\x1bP", b"\xe9"])
def test_a_sequence_that_never_ends_does_not_block_the_keys(start):
    assert decoded(start, b"d", gap=3) == ["d"]
    assert decoded(start + b"\x03") == ["ctrl+c"]
    assert decoded(start + b"\x1b[C") == ["right"]


def test_a_paste_that_never_ends_is_still_a_paste():
    assert decoded(b"\x1b[200~red", b"q", gap=11) == ["Paste red", "q"]


@given(st.lists(st.sampled_from([*MEANINGS, *STRINGS]) | st.binary(max_size=4)), st.integers(0))
def test_any_bytes_leave_the_decoder_ready_for_the_next_key(parts, cut):
    data = b"".join(parts)
    cut %= len(data) + 1
    assert decoded(data[:cut], data[cut:], b"", b"d", gap=11)[-1] == "d"


@pytest.mark.parametrize(
    "sent, command",
    [("в", "d"), ("С", "C"), ("і", "s"), ("Ж", ":"), ("\x1b[1089;5u", "ctrl+c"), ("δ", "δ"),
     ("\x1b[948::100;;948u", "d"), ("\x1b[968:936:99;2;936u", "C"), ("\x1b[97::113;;97u", "a")],
)  # fmt: skip
def test_a_letter_of_another_layout_is_the_command_in_its_place(sent, command):
    [key] = Decoder().decode(sent.encode(), 0)
    assert name_of(key, is_text=False) == command


def test_a_serbian_keyboard_is_not_taken_for_a_russian_one(monkeypatch):
    monkeypatch.setenv("LANG", "sr_RS.UTF-8")
    assert name_of(events.Key("к", "к"), is_text=False) == "к"


@pytest.mark.parametrize(
    "dragged, path",
    [
        ("'/a b/f.cnf' ", "/a b/f.cnf"),
        ('"/a b/f.cnf"', "/a b/f.cnf"),
        ("/a b/f.cnf", "/a b/f.cnf"),
        (r"/a\ b/f\ \(1\).cnf ", "/a b/f (1).cnf"),
        (r"'/a/it'\''s.cnf'", "/a/it's.cnf"),
        ("/a/it's.cnf", "/a/it's.cnf"),
        ("file:///a%20b/%C4%8D.cnf\r\n", "/a b/č.cnf"),
        ("file://localhost/a/f.cnf", "/a/f.cnf"),
        ("'/a/f.cnf' '/a/g.cnf'", "/a/f.cnf"),
        (r'"C:\a b\f.cnf"', r"C:\a b\f.cnf"),
    ],
)
def test_each_form_of_a_dragged_file(dragged, path):
    assert looks_dragged(dragged) and path_in(dragged) == path
    assert decoded(dragged.rstrip().encode()) == [f"Paste {dragged.rstrip()}"]


@pytest.mark.parametrize("text", [r"/\ p \/ q", "// a.cnf", "/* a/b */ p", "p | q", "1 -2 0"])
def test_a_formula_is_not_taken_for_a_dragged_file(text):
    assert not looks_dragged(text)
