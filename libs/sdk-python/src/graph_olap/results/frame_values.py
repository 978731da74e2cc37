"""What Arrow and Polars frames hold for each type."""

from typing import Any

from .column_type import GRAPH_ELEMENTS, WIDE_INTEGERS, ColumnType
from .lossy import warn_lossy
from .table import Table
from .text import text_of
from .values import Convert, keeping_null

AS_TEXT = GRAPH_ELEMENTS | WIDE_INTEGERS | {"UUID"}


def reads_directly(column_type: ColumnType) -> bool:
    """Whether a Parquet column needs only a cast, and no trip through Python values."""
    return not column_type.contains("INTERVAL", "UUID", "MAP", *AS_TEXT)


def frame_values(table: Table, column: int) -> list[Any]:
    column_type = table.types[column]
    if column_type.contains(*WIDE_INTEGERS):
        warn_lossy(
            f"Column {table.names[column]!r} holds integers too wide for 64 bits, so it is text. "
            "to_pandas() and rows give them as integers."
        )
    values = table.values(column)
    if column_type.contains("MAP", *AS_TEXT):
        return list(map(_converter(column_type), values))
    return values


def _converter(column_type: ColumnType) -> Convert:
    parts = [_converter(part) for part in column_type.parts]
    if column_type.kind == "LIST":
        return keeping_null(lambda items: list(map(parts[0], items)))
    if column_type.kind == "STRUCT":
        fields = dict(zip(column_type.field_names, parts, strict=True))
        return keeping_null(lambda row: {name: fields[name](row[name]) for name in fields})
    if column_type.kind == "MAP":
        key, value = parts
        return keeping_null(lambda map_: [{"key": key(k), "value": value(map_[k])} for k in map_])
    return keeping_null(text_of) if column_type.kind in AS_TEXT else lambda value: value
