"""Results as Polars frames. PyArrow is not needed."""

from typing import Any

from .column_type import INTEGERS, ColumnType
from .extras import require
from .frame_values import frame_values, reads_directly
from .table import ParquetTable, Table

NAMES = {
    "BOOL": "Boolean",
    "FLOAT": "Float32",
    "DOUBLE": "Float64",
    "DATE": "Date",
    "BLOB": "Binary",
    **{kind: kind.replace("INT", "Int") for kind in INTEGERS},
}


def to_polars(table: Table) -> Any:
    polars = require("polars", "to_polars()")
    return polars.DataFrame({name: _series(polars, table, i) for i, name in enumerate(table.names)})


def _series(polars: Any, table: Table, column: int) -> Any:
    dtype = _dtype(polars, table.types[column])
    if isinstance(table, ParquetTable) and reads_directly(table.types[column]):
        return table.polars.to_series(column).cast(dtype)
    return polars.Series(values=frame_values(table, column), dtype=dtype)


def _dtype(polars: Any, column_type: ColumnType) -> Any:
    parts = [_dtype(polars, part) for part in column_type.parts]
    match column_type.kind:
        case "LIST":
            return polars.List(*parts)
        case "MAP":
            return polars.List(polars.Struct({"key": parts[0], "value": parts[1]}))
        case "STRUCT":
            return polars.Struct(dict(zip(column_type.field_names, parts, strict=True)))
        case "DECIMAL":
            return polars.Decimal(*column_type.digits)
        case "TIMESTAMP":
            return polars.Datetime("us", "UTC")
        case "INTERVAL":
            return polars.Duration("us")
        case kind:
            return getattr(polars, NAMES.get(kind, "String"))
