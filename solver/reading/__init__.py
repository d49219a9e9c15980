"""Reading what people write: numbers with their units, and the givens of a problem."""
