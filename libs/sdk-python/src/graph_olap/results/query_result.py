"""The answer to a query."""

from __future__ import annotations

import json
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property
from os import PathLike, fspath
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from .arrow_frame import to_arrow
from .csv_file import write_csv
from .elements import Elements, elements_of
from .extras import is_installed, require
from .networkx_graph import to_networkx
from .pandas_frame import to_pandas
from .polars_frame import to_polars
from .table import JsonTable, ParquetTable, Table

if TYPE_CHECKING:
    import networkx
    import pandas
    import polars
    import pyarrow


class QueryResult:
    """Rows whose values have their columns' types. Iterating gives a dict for each row."""

    def __init__(
        self,
        table: Table,
        *,
        truncated: bool = False,
        execution_time_ms: int | None = None,
        coerce_types: bool = True,
    ) -> None:
        self._table = table
        self._coerce_types = coerce_types
        self.columns = table.names
        self.column_types = table.type_names
        self.row_count = table.row_count
        self.truncated = truncated
        self.execution_time_ms = execution_time_ms

    @classmethod
    def from_json(
        cls, payload: dict[str, Any] | bytes | str, coerce_types: bool = True
    ) -> QueryResult:
        """Takes the response's bytes, or a dict parsed with `parse_float=Decimal`.

        Without `coerce_types`, `rows` are as JSON has them: a date is text, for example.
        """
        body = payload if isinstance(payload, dict) else _parse_exactly(payload)
        return cls(
            JsonTable(body),
            truncated=body.get("truncated", False),
            execution_time_ms=body.get("execution_time_ms"),
            coerce_types=coerce_types,
        )

    @classmethod
    def from_parquet(cls, data: bytes, truncated: bool = False) -> QueryResult:
        return cls(ParquetTable(data), truncated=truncated)

    @cached_property
    def rows(self) -> list[list[Any]]:
        return self.head(self.row_count)

    def head(self, count: int = 5) -> list[list[Any]]:
        """The first rows, without decoding the rest."""
        read = self._table.values if self._coerce_types else self._table.raw
        columns = [read(column, count) for column in range(len(self.columns))]
        return list(map(list, zip(*columns, strict=True)))

    def __len__(self) -> int:
        return self.row_count

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return (dict(zip(self.columns, row, strict=True)) for row in self.rows)

    def __repr__(self) -> str:
        truncated = ", truncated=True" if self.truncated else ""
        return f"QueryResult(columns={self.columns}, row_count={self.row_count}{truncated})"

    def to_dicts(self) -> list[dict[str, Any]]:
        return list(self)

    def scalar(self) -> Any:
        """The only value of the only row."""
        if (self.row_count, len(self.columns)) != (1, 1):
            raise ValueError(
                f"Expected one value, but the result has {self.row_count} row(s) of "
                f"{len(self.columns)} column(s). Read rows or to_dicts() instead."
            )
        return self.rows[0][0]

    @property
    def has_graph_columns(self) -> bool:
        return self._table.has_graph_columns

    def elements(self) -> Elements:
        """Every node and relationship, also those within paths, lists and structs."""
        return elements_of(self._table)

    def to_polars(self) -> polars.DataFrame:
        """Nodes, relationships and paths become JSON text."""
        frame: polars.DataFrame = to_polars(self._table)
        return frame

    def to_pandas(self) -> pandas.DataFrame:
        """Integers and booleans get a nullable dtype where the column has a NULL."""
        frame: pandas.DataFrame = to_pandas(self._table)
        return frame

    def to_arrow(self) -> pyarrow.Table:
        """Nodes, relationships and paths become JSON text."""
        return to_arrow(self._table)

    def to_networkx(self, *, multigraph: bool = False) -> networkx.DiGraph:
        """The nodes, keyed by `_id`, and relationships, with their properties as attributes."""
        return to_networkx(self._table, multigraph)

    def to_parquet(self, path: str | PathLike[str]) -> None:
        if is_installed("polars") and not is_installed("pyarrow"):
            self.to_polars().write_parquet(fspath(path))
        else:
            require("pyarrow.parquet", "to_parquet()").write_table(self.to_arrow(), fspath(path))

    def to_csv(self, path: str | PathLike[str], *, escape_formulas: bool = True) -> None:
        """Writes UTF-8. Text that a spreadsheet would run as a formula gets a leading `'`."""
        write_csv(path, self.columns, self.rows, escape_formulas)

    def show(
        self,
        max_rows: int = 20,
        *,
        color: str | None = None,
        size: str | None = None,
        label: str | None = None,
        color_scale: Literal["categories", "gradient"] | None = None,
        height: int = 620,
        path: str | PathLike[str] | None = None,
    ) -> Path | None:
        """Draws the nodes and relationships, or if there are none shows the first `max_rows`.

        `color`, `size` and `label` name node properties. With `path`, or outside a notebook,
        the picture is saved as an HTML file, whose path is returned.
        """
        from graph_olap.display.show import Style, show_result

        return show_result(self, max_rows, Style(color, size, label, color_scale), height, path)

    def _repr_html_(self) -> str | None:
        from graph_olap.display import html_of

        return html_of(self)


def _parse_exactly(text: bytes | str) -> dict[str, Any]:
    body: dict[str, Any] = json.loads(text)
    # Decimals are slow to parse, and few results have any.
    if any("DECIMAL(" in name for name in body["column_types"]):
        body = json.loads(text, parse_float=Decimal)
    return body
