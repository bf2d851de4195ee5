"""The glossary: what each term on the screen means, with an example from the open run."""
