"""The state of stress at a point."""
