"""A cross-section that is made of parts: where they stand, its properties, and the stresses in it."""
