"""These modules explain a conflict, a literal's value and a clause's origin."""
