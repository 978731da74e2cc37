# Generated from aio/resources/schema.py by tools/blocking_client.py.
from typing import Any

from graph_olap._encoding import route
from graph_olap.models import CacheStats, Catalog, Column, Schema, Table
from graph_olap.resources.base import ApiResource

PATH = "/api/schema"
CATALOGS = f"{PATH}/catalogs"


class SchemaResource(ApiResource):
    """The warehouse's catalogs, schemas, tables and columns, from the server's cache."""

    def list_catalogs(self) -> list[Catalog]:
        return [Catalog.from_dict(item) for item in self._http.get(CATALOGS)]

    def list_schemas(self, catalog: str) -> list[Schema]:
        path = route(CATALOGS, catalog, "schemas")
        return [Schema.from_dict(item) for item in self._http.get(path)]

    def list_tables(self, catalog: str, schema: str) -> list[Table]:
        path = route(CATALOGS, catalog, "schemas", schema, "tables")
        return [Table.from_dict(item) for item in self._http.get(path)]

    def list_columns(self, catalog: str, schema: str, table: str) -> list[Column]:
        path = route(CATALOGS, catalog, "schemas", schema, "tables", table, "columns")
        return [Column.from_dict(item) for item in self._http.get(path)]

    def search_tables(self, pattern: str, limit: int = 100) -> list[Table]:
        """By the start of their name, in any case."""
        found = self._http.get(f"{PATH}/search/tables", q=pattern, limit=limit)
        return [Table.from_dict(item) for item in found]

    def search_columns(self, pattern: str, limit: int = 100) -> list[Column]:
        """By the start of their name, in any case."""
        found = self._http.get(f"{PATH}/search/columns", q=pattern, limit=limit)
        return [Column.from_dict(item) for item in found]

    def validate_sql(self, sql: str) -> dict[str, Any]:
        """Whether a query is `valid`, with its `columns` or its `error`. It is not run."""
        path = "/api/starburst/validate"
        return dict(self._http.data("POST", path, {"sql": sql}, repeatable=True))

    def admin_refresh(self) -> dict[str, Any]:
        """Starts reading the warehouse's metadata again. For admins."""
        return dict(self._http.data("POST", f"{PATH}/admin/refresh", repeatable=True))

    def get_stats(self) -> CacheStats:
        """For admins."""
        return CacheStats.from_dict(self._http.get(f"{PATH}/stats"))
