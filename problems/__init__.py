"""The Torsion application."""
