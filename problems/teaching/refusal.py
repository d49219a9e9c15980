"""How a rule says no."""


class RefusedError(Exception):
    """Its message is for the user, in their language, and nothing has been changed."""
