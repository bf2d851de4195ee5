"""This package reads a formula as an exercise sheet, a slide or a program writes it.

Start with sheet.py. It takes away what surrounds the formula, such as headings and labels. Then it
rewrites the other notations with the usual signs, so that one of two readers can do the rest.
"""
