"""These modules run the stepper without a terminal, to make pictures and recordings."""
