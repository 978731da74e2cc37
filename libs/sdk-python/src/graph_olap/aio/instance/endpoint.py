from typing import Any

from graph_olap._encoding import gateway_route
from graph_olap.aio.http import AsyncHTTPClient
from graph_olap.results import QueryResult

PARQUET = "application/vnd.apache.parquet"


class AsyncEndpoint:
    """The routes under one instance's URL. Their answers have no envelope."""

    def __init__(self, http: AsyncHTTPClient, instance_url: str) -> None:
        self.http = http
        self.prefix = gateway_route(instance_url)

    async def json(self, method: str, path: str, body: object = None, **options: Any) -> Any:
        return await self.http.json(method, self.prefix + path, body, **options)

    async def get(self, path: str, **params: Any) -> Any:
        return await self.json("GET", path, params=params)

    async def rows(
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
        response = await self.http.send(
            method, self.prefix + path, body, headers=headers, **options
        )
        if not parquet:
            return QueryResult.from_json(response.content, coerce_types)
        truncated = response.headers.get("X-Truncated") == "true"
        return QueryResult.from_parquet(response.content, truncated)
