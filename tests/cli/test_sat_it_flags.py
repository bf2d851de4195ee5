from pathlib import Path

import pytest

RANDOM = Path(__file__).parents[2] / "cnf" / "random.cnf"


@pytest.mark.parametrize(
    "words, factor",
    [
        (["-cli", RANDOM, "-cdcl_VSIDS"], 1.05),
        (["-cli", "-cdcl_VSIDS", RANDOM], 1.05),
        (["-cli", RANDOM, "-cdcl_VSIDS", "0", "2", "1,05"], 1.05),
        (["solve", "-cdcl_VSIDS", "1", "0,5", "4.0", RANDOM], 4),
    ],
)
def test_cdcl_vsids_is_our_vsids_with_the_inverse_decay(sattui, words, factor):
    theirs = sattui(*words, "--json")
    ours = sattui("solve", RANDOM, "--json", "--heuristic", "vsids", "--var-decay", 1 / factor)
    assert (theirs.status, theirs.out) == (ours.status, ours.out)
    assert theirs.out != sattui("solve", RANDOM, "--json").out
    assert f"decay of 1/{factor}" in theirs.err and "steps may differ" in theirs.err


@pytest.mark.parametrize(
    "numbers, cause",
    [("0 2", "give no numbers, or three"), ("0 2 0,5", "from 1 to 1000"), ("0 2 0", "from 1")],
)
def test_wrong_numbers_are_refused(sattui, numbers, cause):
    outcome = sattui("-cli", RANDOM, "-cdcl_VSIDS", *numbers.split())
    assert outcome.status == 2 and cause in outcome.err
