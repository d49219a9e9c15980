"""A cantilever that is bent in space."""
