"""Results as Arrow tables."""

from typing import Any

from .column_type import INTEGERS, ColumnType
from .extras import require
from .frame_values import frame_values, reads_directly
from .table import ParquetTable, Table

ALIASES = {
    "BOOL": "bool",
    "FLOAT": "float32",
    "DOUBLE": "float64",
    "DATE": "date32",
    "INTERVAL": "duration[us]",
    "BLOB": "binary",
    **{kind: kind.lower() for kind in INTEGERS},
}


def to_arrow(table: Table) -> Any:
    arrow = require("pyarrow", "to_arrow()")
    columns = [arrow_column(arrow, table, column) for column in range(len(table.names))]
    return arrow.table(columns, names=table.names)


def arrow_column(arrow: Any, table: Table, column: int) -> Any:
    arrow_type = _arrow_type(arrow, table.types[column])
    if isinstance(table, ParquetTable) and reads_directly(table.types[column]):
        return table.arrow.column(column).cast(arrow_type)
    return arrow.array(frame_values(table, column), arrow_type)


def _arrow_type(arrow: Any, column_type: ColumnType) -> Any:
    parts = [_arrow_type(arrow, part) for part in column_type.parts]
    match column_type.kind:
        case "LIST":
            return arrow.list_(*parts)
        case "MAP":
            return arrow.map_(*parts)
        case "STRUCT":
            return arrow.struct(zip(column_type.field_names, parts, strict=True))
        case "DECIMAL":
            return arrow.decimal128(*column_type.digits)
        case "TIMESTAMP":
            return arrow.timestamp("us", "UTC")
        case kind:
            return arrow.type_for_alias(ALIASES.get(kind, "string"))
