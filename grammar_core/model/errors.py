"""The errors that the library raises on purpose."""


class SyntagmaError(Exception):
    """Input that cannot be used. The message is written for the user."""


class LimitExceeded(SyntagmaError):
    """Work beyond a limit was refused.

    `limit` names the field of `Limits` that raises it, or is None for a fixed limit.
    """

    def __init__(self, message: str, limit: str | None = None) -> None:
        super().__init__(message)
        self.limit = limit


class Cancelled(Exception):
    """For a progress callback to raise: it stops the parse between two columns."""
