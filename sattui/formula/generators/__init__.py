"""This package generates well-known families of formulas, in any size."""
