"""A bar in tension and compression, as it is shown."""
