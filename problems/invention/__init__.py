"""Inventing schemes: a sort draws them, the judge finds their numbers, and the inventor keeps those that differ."""
