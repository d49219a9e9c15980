"""The stress at a point as it is shown."""
