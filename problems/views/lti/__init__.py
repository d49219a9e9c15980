"""Connecting a Moodle, coming in from it, and a teacher's courses there."""
