"""A client without settings."""

from typing_extensions import Unpack

from graph_olap.client import GraphOLAPClient
from graph_olap.config import ClientOptions, discover_url

_current_client: GraphOLAPClient | None = None


def connect(
    api_url: str | None = None,
    api_key: str | None = None,
    *,
    username: str | None = None,
    **options: Unpack[ClientOptions],
) -> GraphOLAPClient:
    """A client set up from the environment; failing that, of the local stack as the OS user."""
    global _current_client
    _current_client = GraphOLAPClient.from_env(
        api_url or discover_url(), api_key, username=username, **options
    )
    return _current_client


init = connect


def get_client() -> GraphOLAPClient | None:
    """The client that `connect` made last."""
    return _current_client
