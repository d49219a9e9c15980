"""The section as it is shown."""
