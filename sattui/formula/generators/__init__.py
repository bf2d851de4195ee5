"""Well-known families of formulas, made to order."""
