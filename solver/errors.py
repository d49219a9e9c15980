"""What the solver refuses, as codes: the application puts them into words."""


class GivenError(ValueError):
    """Givens that make no problem. `field` is a path such as `segments[2].bore`, counted from 1."""

    kind = ""  # whose givens they are, once that is known

    def __init__(self, field: str, reason: str, **details: object) -> None:
        super().__init__(f"{field}: {reason}")
        self.field = field
        self.reason = reason
        self.details = details


class UnreadableError(ValueError):
    """Typed text that is not one number in a fitting unit."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason
