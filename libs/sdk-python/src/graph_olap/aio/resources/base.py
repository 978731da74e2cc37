from graph_olap.aio.http import AsyncHTTPClient


class AsyncApiResource:
    """A group of routes. Wherever a method takes an id, it also takes the object that has it."""

    def __init__(self, http: AsyncHTTPClient) -> None:
        self._http = http
