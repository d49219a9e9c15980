"""A gearbox shaft under bending and torsion."""
