"""From a file to plain text, however it was compressed, encoded or typed.

What comes out has only \\n for line ends, ordinary spaces and the ASCII minus sign.
"""

import codecs
import re
import unicodedata
from pathlib import Path

from sattui.formula.text.decompress import MAX_SIZE, read_bytes
from sattui.formula.text.diagnostics import line_at
from sattui.formula.text.unsupported_formats import refuse_binary
from sattui.support.errors import InputError

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_PLAIN = {
    **dict.fromkeys("\x85\u2028\u2029", "\n"),
    **dict.fromkeys("\xa0\u202f\u205f\u3000", " "),
    **dict.fromkeys(map(chr, range(0x2000, 0x200B)), " "),
    **dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212\ufe63\uff0d", "-"),
    **dict.fromkeys("\ufeff\u200b\u200e\u200f\u2060", ""),
}
_TYPOGRAPHIC = re.compile(f"[{''.join(_PLAIN)}]")
_CONTROL = re.compile(r"[\x01-\x08\x0e-\x19]")
_WINDOWS_1252 = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}


class GuessedText(str):
    """Text from a file that does not say its code page: letters outside ASCII may be wrong."""


def source_name(path: str | Path) -> str:
    """What messages call `path`."""
    return "standard input" if path == "-" else str(path)


def read_text(path: str | Path, max_size: int = MAX_SIZE) -> str:
    """The text of a file, or of standard input for `-`. Raises InputError only."""
    source = source_name(path)
    return decode(read_bytes(path, source, max_size), source)


def decode(data: bytes, source: str) -> str:
    refuse_binary(data, source)
    encoding = _encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            cause = f"is a binary file or damaged {encoding.upper()} text: {error.reason}"
            raise InputError(source, cause) from error
        # Byte by byte, so that one stray accent does not spoil the rest of a UTF-8 file.
        text = GuessedText(data.decode("utf-8", "surrogateescape").translate(_WINDOWS_1252))
    if len(_CONTROL.findall(text, 0, 1000)) > 20:
        raise InputError(source, "is a binary file, not text")
    if "\0" in text:
        line = line_at(text, text.index("\0"))
        raise InputError(source, "a NUL byte: this is a binary file, or a damaged one", line)
    return normalise(text)


def normalise(text: str) -> str:
    plain = text.rstrip("\x1a")  # DOS ended its files so
    if "\r" in plain:
        plain = plain.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if not plain.isascii():
        plain = _TYPOGRAPHIC.sub(lambda found: _PLAIN[found[0]], plain)
        plain = unicodedata.normalize("NFC", plain)
    return GuessedText(plain) if isinstance(text, GuessedText) else plain


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows in the zero byte beside each ASCII character.
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"
