"""Signing in, and a teacher's own account."""
