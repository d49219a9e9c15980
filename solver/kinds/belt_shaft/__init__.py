"""A shaft with pulleys or gears, sized for bending with torsion."""
