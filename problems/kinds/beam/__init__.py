"""A beam in plane bending, as it is shown."""
