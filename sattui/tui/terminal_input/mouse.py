"""Terminals report the mouse in three forms. Textual reads only the newest, which is SGR."""

import re

_SGR = re.compile(rb"\x1b\[<(\d{1,3});(\d{1,5});(\d{1,5})([Mm])")
_URXVT = re.compile(rb"\x1b\[(\d{2,3});(\d{1,5});(\d{1,5})M")
_X10 = re.compile(rb"\x1b\[M(.)(.)(.)", re.DOTALL)
OFFSET = 32  # The old forms add this to a number, so that its byte is not a control character.
RELEASE = 3  # The old forms give this button when any button is let go.
FIRST_EXTRA_BUTTON = 128  # Textual would take these buttons, such as "back", for the left one.


def sgr_report(sequence: bytes) -> str | None:
    """Return a mouse report in the SGR form. Return None if `sequence` is not one that we use."""
    final = "M"
    if found := _SGR.fullmatch(sequence):
        button, x, y = map(int, found.groups()[:3])
        final = found[4].decode()
    elif found := _URXVT.fullmatch(sequence):
        button, x, y = map(int, found.groups())
        button -= OFFSET
    elif found := _X10.fullmatch(sequence):
        button, x, y = (ord(byte) - OFFSET for byte in found.groups())
    else:
        return None
    if button == RELEASE:
        button, final = 0, "m"
    if not 0 <= button < FIRST_EXTRA_BUTTON:
        return None
    return f"\x1b[<{button};{x};{y}{final}"
