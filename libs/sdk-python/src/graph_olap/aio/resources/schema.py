from typing import Any

from graph_olap._encoding import route
from graph_olap.aio.resources.base import AsyncApiResource
from graph_olap.models import CacheStats, Catalog, Column, Schema, Table

PATH = "/api/schema"
CATALOGS = f"{PATH}/catalogs"


class AsyncSchemaResource(AsyncApiResource):
    """The warehouse's catalogs, schemas, tables and columns, from the server's cache."""

    async def list_catalogs(self) -> list[Catalog]:
        return [Catalog.from_dict(item) for item in await self._http.get(CATALOGS)]

    async def list_schemas(self, catalog: str) -> list[Schema]:
        path = route(CATALOGS, catalog, "schemas")
        return [Schema.from_dict(item) for item in await self._http.get(path)]

    async def list_tables(self, catalog: str, schema: str) -> list[Table]:
        path = route(CATALOGS, catalog, "schemas", schema, "tables")
        return [Table.from_dict(item) for item in await self._http.get(path)]

    async def list_columns(self, catalog: str, schema: str, table: str) -> list[Column]:
        path = route(CATALOGS, catalog, "schemas", schema, "tables", table, "columns")
        return [Column.from_dict(item) for item in await self._http.get(path)]

    async def search_tables(self, pattern: str, limit: int = 100) -> list[Table]:
        """By the start of their name, in any case."""
        found = await self._http.get(f"{PATH}/search/tables", q=pattern, limit=limit)
        return [Table.from_dict(item) for item in found]

    async def search_columns(self, pattern: str, limit: int = 100) -> list[Column]:
        """By the start of their name, in any case."""
        found = await self._http.get(f"{PATH}/search/columns", q=pattern, limit=limit)
        return [Column.from_dict(item) for item in found]

    async def validate_sql(self, sql: str) -> dict[str, Any]:
        """Whether a query is `valid`, with its `columns` or its `error`. It is not run."""
        path = "/api/starburst/validate"
        return dict(await self._http.data("POST", path, {"sql": sql}, repeatable=True))

    async def admin_refresh(self) -> dict[str, Any]:
        """Starts reading the warehouse's metadata again. For admins."""
        return dict(await self._http.data("POST", f"{PATH}/admin/refresh", repeatable=True))

    async def get_stats(self) -> CacheStats:
        """For admins."""
        return CacheStats.from_dict(await self._http.get(f"{PATH}/stats"))
