"""The SAT solver. It turns a formula and options into events. Start reading at search.py."""
