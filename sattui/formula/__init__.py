"""This layer makes a Formula from a file or from a generator.

Start with cnf.py, which defines Formula, and read.py, which reads one. text/ turns bytes into text,
formats/ has a reader for each input format, notations/ prepares the text of an exercise sheet for
them, logic/ turns a logic formula into clauses, and generators/ makes well-known families of
formulas.
"""
