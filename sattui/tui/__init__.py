"""The Textual app.

`app.py` receives each key, `key_table.py` names its command, and a function in `actions/` carries
it out. The `panes/` then draw the run as it now stands.
"""
