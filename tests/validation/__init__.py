"""Answers checked against the course, textbooks and plain calculations."""
