"""A stepped bar in tension and compression."""
