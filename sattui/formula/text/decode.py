"""This module turns a file into plain text, however it was compressed, encoded or typed.

The result has only \\n as its line end, only ordinary spaces, and only the ASCII minus sign.
"""

import codecs
import unicodedata

from sattui.formula.text.decompress import MAX_SIZE, FilePath, read_bytes
from sattui.formula.text.diagnostics import line_at
from sattui.formula.text.unsupported_formats import refuse_binary
from sattui.support.errors import InputError
from sattui.support.lazy_pattern import lazy_pattern

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Word processors use special line ends, spaces, dashes and invisible marks. This table gives the
# plain text for each of them.
_PLAIN = {
    **dict.fromkeys("\x85\u2028\u2029", "\n"),
    **dict.fromkeys("\xa0\u202f\u205f\u3000", " "),
    **dict.fromkeys(map(chr, range(0x2000, 0x200B)), " "),
    **dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212\ufe63\uff0d", "-"),
    **dict.fromkeys("\ufeff\u200b\u200e\u200f\u2060", ""),
}
_TYPOGRAPHIC = lazy_pattern(f"[{''.join(_PLAIN)}]")
_CONTROL = lazy_pattern(r"[\x01-\x08\x0e-\x19]")
# A file is binary if the start of its text has too many control characters.
_SAMPLE_CHARACTERS = 1000
_MAX_CONTROLS_IN_SAMPLE = 20
_UTF16_SAMPLE_BYTES = 2000
_DOS_END_OF_FILE = "\x1a"
# Python's "surrogateescape" decodes a byte that is not UTF-8 as this code plus the byte.
_ESCAPED_BYTES_START = 0xDC00


class GuessedText(str):
    """A GuessedText comes from a file of unknown encoding. Letters outside ASCII may be wrong."""


def source_name(path: FilePath) -> str:
    """Return the name that messages use for `path`."""
    return "standard input" if path == "-" else str(path)


def read_text(path: FilePath, max_size: int = MAX_SIZE) -> str:
    """Return the text of a file, or of standard input for `-`. The only error is InputError."""
    source = source_name(path)
    return decode(read_bytes(path, source, max_size), source)


def decode(data: bytes, source: str) -> str:
    """Return `data` as plain text. Raise InputError if it is not text."""
    refuse_binary(data, source)
    encoding = _encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            cause = f"is a binary file or damaged {encoding.upper()} text: {error.reason}"
            raise InputError(source, cause) from error
        # Only the invalid bytes are read as Windows-1252, so the rest of a UTF-8 file stays right.
        text = GuessedText(data.decode("utf-8", "surrogateescape").translate(_windows_1252()))
    if len(_CONTROL.findall(text, 0, _SAMPLE_CHARACTERS)) > _MAX_CONTROLS_IN_SAMPLE:
        raise InputError(source, "is a binary file, not text")
    if "\0" in text:
        line = line_at(text, text.index("\0"))
        raise InputError(source, "a NUL byte: this is a binary file, or a damaged one", line)
    return normalise(text)


def normalise(text: str) -> str:
    """Return `text` with plain line ends, spaces and minus signs."""
    plain = text.rstrip(_DOS_END_OF_FILE)
    if "\r" in plain:
        plain = plain.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if not plain.isascii():
        plain = _TYPOGRAPHIC.sub(lambda found: _PLAIN[found[0]], plain)
        plain = unicodedata.normalize("NFC", plain)
    return GuessedText(plain) if isinstance(text, GuessedText) else plain


def _windows_1252() -> dict[int, str]:
    """Map each escaped byte to its letter in Windows-1252."""
    letters = bytes(range(128, 256)).decode("cp1252", "replace")
    return dict(enumerate(letters, _ESCAPED_BYTES_START + 128))


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    # UTF-16 without a mark can be recognised by the zero byte beside each ASCII character.
    sample = data[:_UTF16_SAMPLE_BYTES]
    even_zeros = sample[0::2].count(0)
    odd_zeros = sample[1::2].count(0)
    if max(even_zeros, odd_zeros) > len(sample) / 4:
        return "utf-16-le" if odd_zeros > even_zeros else "utf-16-be"
    return "utf-8"
