"""Any problem whose solution a teacher writes as formulas."""
