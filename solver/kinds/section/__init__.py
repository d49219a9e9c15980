"""A cross-section made of parts: its properties, and its stresses under eccentric loading or oblique bending."""
