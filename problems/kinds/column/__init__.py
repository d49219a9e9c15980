"""The column as it is shown."""
