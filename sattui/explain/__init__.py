"""This layer turns a moment of a run into words, styled lines, graphs and exports.

Each part imports only the parts before it: markup.py, notation.py, narration.py, pictures/,
panes/, conflicts/ and export/. No part draws on the terminal.
"""
