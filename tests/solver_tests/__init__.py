"""The solver: mechanics, reading and marking."""
