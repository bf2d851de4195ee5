"""Logic formulas that are not yet clauses: their grammar, and their conversion to CNF."""
