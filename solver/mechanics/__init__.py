"""The formulas of the course that several kinds share, each with the slips that students make in it."""
