"""A statically determinate beam in plane bending."""
