"""Forms: what a teacher types, checked field by field."""
