"""This package has one reader for each input format. A reader turns text into a Formula.

To add an input format:

1. Write a module here with a function `parse_NAME(text, diagnostics) -> Formula`.
2. Add one line for it to the table READERS in formula/read.py. A user can now choose it by name.
3. If sattui should recognise the format by itself, add a rule to `_parse_any` there. If the
   format is listed in text/unsupported_formats.py, remove it there.
"""
