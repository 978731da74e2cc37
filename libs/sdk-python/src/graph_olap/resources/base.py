# Generated from aio/resources/base.py by tools/blocking_client.py.
from graph_olap.http import HTTPClient


class ApiResource:
    """A group of routes. Wherever a method takes an id, it also takes the object that has it."""

    def __init__(self, http: HTTPClient) -> None:
        self._http = http
