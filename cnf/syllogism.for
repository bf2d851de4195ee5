# Is an argument valid? State its premises and deny its conclusion: UNSAT means that it is.
# Watch propagation refute the denial with no decision at all.

rain -> wet
wet -> slippery
not (rain -> slippery)
