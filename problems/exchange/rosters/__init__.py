"""Class lists, from a grid to students."""
