"""The way from a booklet to a problem of the teacher's own: its table, its schemes, and what it asks."""
