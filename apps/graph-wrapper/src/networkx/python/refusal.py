"""The one error whose message is written for the user."""


class RefusalError(Exception):
    """The request cannot be met as it stands. The message says what to change."""
