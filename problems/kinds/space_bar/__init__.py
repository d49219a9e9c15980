"""The space bar as it is shown."""
