"""This package holds the grammar of logic formulas, and their conversion to clauses."""
