"""Pure functions from a moment of a run to words, styled lines, graphs and exports."""
