"""LTI 1.3: people come from a link in Moodle, and their grades go back."""
