"""The way from a logic formula to CNF, as steps in words and as a parse tree."""
