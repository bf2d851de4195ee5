"""Running several solvers or settings, and comparing what they cost."""
