from typing import Any

from graph_olap._encoding import check_keywords, gateway_route, given
from graph_olap.aio.http import AsyncHTTPClient
from graph_olap.models import Instance, SavedResult
from graph_olap.options import SaveOptions
from graph_olap.results import QueryResult

PARQUET = "application/vnd.apache.parquet"
# How long the server allows for putting a saved result in its store.
STORING_PATIENCE = 1800


class AsyncEndpoint:
    """The routes under one instance's URL. Their answers have no envelope."""

    def __init__(self, http: AsyncHTTPClient, instance: Instance) -> None:
        self.http = http
        self.instance_id = instance.id
        self.prefix = gateway_route(str(instance.instance_url))

    async def json(self, method: str, path: str, body: object = None, **options: Any) -> Any:
        return await self.http.json(method, self.prefix + path, body, **options)

    async def get(self, path: str, **params: Any) -> Any:
        return await self.json("GET", path, params=params)

    async def save(
        self, name: str, source: dict[str, Any], options: SaveOptions, patience: float = 0
    ) -> SavedResult:
        """Has the control plane keep the rows of `source`, a query or a run."""
        check_keywords(options, SaveOptions)
        body = given(instance_id=self.instance_id, name=name, **source, **options)
        saved = await self.http.create("/api/results", body, patience=patience + STORING_PATIENCE)
        return SavedResult.from_dict(saved)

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
