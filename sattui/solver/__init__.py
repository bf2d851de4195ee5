"""From a Formula and Options to a generator of events. Start reading at search.py."""
