"""The mechanism that every action of a teacher runs through."""
