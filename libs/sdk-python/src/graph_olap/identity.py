"""Who the caller is when a client is given neither a username nor an API key."""

import getpass

DEFAULT_USERNAME: str | None = None
"""Set it to act as someone other than the operating system's user in clients made afterwards."""


def default_username() -> str:
    try:
        return DEFAULT_USERNAME or getpass.getuser()
    except (KeyError, OSError) as error:
        # A container may run under a user id that has no name.
        raise ValueError(
            "This process has no user name. Pass username=, or set GRAPH_OLAP_USERNAME."
        ) from error
