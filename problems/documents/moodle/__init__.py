"""A problem as a question of Moodle."""
