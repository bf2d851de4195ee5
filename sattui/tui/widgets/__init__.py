"""The parts that screens are built from. None of them knows about a run."""
