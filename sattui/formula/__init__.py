"""From text to a Formula: decoding, the input formats, Tseitin and the generators."""
