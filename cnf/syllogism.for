# An argument is valid if denying its conclusion is UNSAT.
# Watch propagation refute the denial with no decision at all.

rain -> wet
wet -> slippery
not (rain -> slippery)
