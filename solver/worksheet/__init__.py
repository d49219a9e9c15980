"""A solution written once, as named formulas, from which the answers, the key and the marks are read."""
