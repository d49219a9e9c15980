"""The pages on which a teacher runs groups and assignments."""
