"""Any chain of segments in torsion."""
