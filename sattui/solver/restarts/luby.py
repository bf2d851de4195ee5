"""Luby restarts: most intervals are short, and now and then a longer one comes."""


class Luby:
    """With the default values, the intervals are 100, 100, 200, 100, 100, 200, 400 and so on."""

    default_factor = 2.0

    def interval(self, restarts: int, first: int, factor: float) -> int:
        return int(first * factor ** luby_exponent(restarts + 1))


def luby_exponent(n: int) -> int:
    """Return the nth number of the sequence 0, 0, 1, 0, 0, 1, 2, 0, 0, 1, 0, 0, 1, 2, 3...

    The sequence is built from blocks. Block 0 is the number 0 alone. Block k is block k - 1,
    then block k - 1 again, and then the number k.
    """
    block = 0
    length = 1
    while length < n:
        block += 1
        length = 2 * length + 1
    if n == length:
        return block
    # The place lies in the second copy of the smaller block, so the first copy has the answer.
    return luby_exponent(n - length // 2)
