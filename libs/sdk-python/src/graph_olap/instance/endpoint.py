# Generated from aio/instance/endpoint.py by tools/blocking_client.py.
from typing import Any

from graph_olap._encoding import gateway_route
from graph_olap.http import HTTPClient
from graph_olap.results import QueryResult

PARQUET = "application/vnd.apache.parquet"


class Endpoint:
    """The routes under one instance's URL. Their answers have no envelope."""

    def __init__(self, http: HTTPClient, instance_url: str) -> None:
        self.http = http
        self.prefix = gateway_route(instance_url)

    def json(self, method: str, path: str, body: object = None, **options: Any) -> Any:
        return self.http.json(method, self.prefix + path, body, **options)

    def get(self, path: str, **params: Any) -> Any:
        return self.json("GET", path, params=params)

    def rows(
        self,
        method: str,
        path: str,
        body: object = None,
        *,
        parquet: bool,
        coerce_types: bool = True,
        **options: Any,
    ) -> QueryResult:
        parquet = parquet and coerce_types
        headers = {"Accept": PARQUET if parquet else "application/json"}
        response = self.http.send(method, self.prefix + path, body, headers=headers, **options)
        if not parquet:
            return QueryResult.from_json(response.content, coerce_types)
        truncated = response.headers.get("X-Truncated") == "true"
        return QueryResult.from_parquet(response.content, truncated)
