"""A result's columns, kept as they arrived and decoded only when asked for."""

import json
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from io import BytesIO
from typing import Any

from .column_type import GRAPH_ELEMENTS, parse_type
from .extras import is_installed, require
from .values import decode_column

METADATA_KEY = "graph_olap"


class Table(ABC):
    def __init__(self, names: Sequence[str], type_names: Sequence[str], row_count: int) -> None:
        self.names = _distinct(names)
        self.type_names = list(type_names)
        self.types = [parse_type(name) for name in type_names]
        self.row_count = row_count
        self.has_graph_columns = any(type_.contains(*GRAPH_ELEMENTS) for type_ in self.types)

    @abstractmethod
    def raw(self, column: int, limit: int | None) -> list[Any]: ...

    def values(self, column: int, limit: int | None = None) -> list[Any]:
        try:
            return decode_column(self.raw(column, limit), self.types[column])
        except (ValueError, OverflowError) as error:
            raise ValueError(
                f"Column {self.names[column]!r} holds a {self.type_names[column]} that Python "
                f"cannot represent ({error}). CAST it to STRING in the query."
            ) from error


class JsonTable(Table):
    def __init__(self, payload: dict[str, Any]) -> None:
        self.rows: list[list[Any]] = payload["rows"]
        super().__init__(payload["columns"], payload["column_types"], len(self.rows))

    def raw(self, column: int, limit: int | None) -> list[Any]:
        return [row[column] for row in self.rows[:limit]]


class ParquetTable(Table):
    def __init__(self, data: bytes) -> None:
        self.data = data
        described = json.loads(self._metadata())
        super().__init__(described["columns"], described["column_types"], described["row_count"])

    def _metadata(self) -> Any:
        # Polars first: it is the quicker to import.
        if is_installed("polars"):
            polars = require("polars", "Reading Parquet")
            found = polars.read_parquet_metadata(BytesIO(self.data)).get(METADATA_KEY)
        else:
            found = (self._arrow_file().metadata.metadata or {}).get(METADATA_KEY.encode())
        if found is None:
            raise ValueError("This Parquet is not an instance's answer: it names no column types.")
        return found

    def _arrow_file(self) -> Any:
        parquet = require("pyarrow.parquet", "Reading Parquet")
        return parquet.ParquetFile(require("pyarrow", "Reading Parquet").BufferReader(self.data))

    @cached_property
    def arrow(self) -> Any:
        return self._arrow_file().read()

    @cached_property
    def polars(self) -> Any:
        return require("polars", "Reading Parquet").read_parquet(self.data)

    def raw(self, column: int, limit: int | None) -> list[Any]:
        if is_installed("pyarrow"):
            return list(self.arrow.column(column)[:limit].to_pylist())
        return list(self.polars.to_series(column)[:limit].to_list())


def _distinct(names: Sequence[str]) -> list[str]:
    """`x, x` becomes `x, x_1`, so that no dict or frame loses a column."""
    distinct: list[str] = []
    for name in names:
        candidate, suffix = name, 0
        while candidate in distinct or (suffix and candidate in names):
            suffix += 1
            candidate = f"{name}_{suffix}"
        distinct.append(candidate)
    return distinct
