"""The warehouse's metadata. An instance's own schema is `GraphSchema`."""

from datetime import datetime

from graph_olap.models.base import Model


class Catalog(Model):
    catalog_name: str
    schema_count: int
    cached_at: datetime | None = None


class Schema(Model):
    catalog_name: str
    schema_name: str
    table_count: int
    cached_at: datetime | None = None


class Table(Model):
    catalog_name: str
    schema_name: str
    table_name: str
    table_type: str
    column_count: int
    problem: str | None = None
    cached_at: datetime | None = None


class Column(Model):
    catalog_name: str
    schema_name: str
    table_name: str
    column_name: str
    data_type: str
    is_nullable: bool
    ordinal_position: int
    column_default: str | None = None
    cached_at: datetime | None = None


class CacheStats(Model):
    total_catalogs: int
    total_schemas: int
    total_tables: int
    total_columns: int
    last_refresh: datetime | None = None
    index_size_bytes: int
