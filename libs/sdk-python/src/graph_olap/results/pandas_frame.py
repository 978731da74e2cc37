"""Results as pandas frames, in which a NULL never turns integers into floats."""

from typing import Any

from .arrow_frame import arrow_column
from .column_type import FLOATS, INTEGERS
from .extras import is_installed, require
from .lossy import warn_lossy
from .table import ParquetTable, Table

NULLABLE = {"BOOL": "boolean", **{kind: kind.replace("INT", "Int") for kind in INTEGERS}}
DTYPES = {
    "FLOAT": "float32",
    "DOUBLE": "float64",
    "TIMESTAMP": "datetime64[us, UTC]",
    "INTERVAL": "timedelta64[us]",
    **{kind: kind.lower() for kind in NULLABLE},
}
FROM_ARROW = {*NULLABLE, *FLOATS, "STRING", "TIMESTAMP"}


def to_pandas(table: Table) -> Any:
    pandas = require("pandas", "to_pandas()")
    columns = {name: _series(pandas, table, i) for i, name in enumerate(table.names)}
    return pandas.DataFrame(columns, copy=False)


def _series(pandas: Any, table: Table, column: int) -> Any:
    kind = table.types[column].kind
    if isinstance(table, ParquetTable) and kind in FROM_ARROW and is_installed("pyarrow"):
        values = arrow_column(require("pyarrow", "to_pandas()"), table, column)
        nulls = values.null_count
        dtype = _dtype(pandas, kind, nulls)
        mapper = {values.type: dtype}.get if nulls and kind in NULLABLE else None
        series = values.to_pandas(types_mapper=mapper).astype(dtype)
    else:
        values = table.values(column)
        nulls = values.count(None)
        series = pandas.Series(values, dtype=_dtype(pandas, kind, nulls))
    if kind in FLOATS and 0 < nulls < series.isna().sum():
        warn_lossy(
            f"Column {table.names[column]!r} holds both NULL and NaN, which pandas makes alike. "
            "to_polars() and to_arrow() keep them apart."
        )
    return series


def _dtype(pandas: Any, kind: str, nulls: int) -> Any:
    if kind == "STRING":
        # `object` before pandas 3, and `str` since.
        return pandas.Series([""]).dtype
    name = NULLABLE[kind] if nulls and kind in NULLABLE else DTYPES.get(kind, "object")
    return pandas.api.types.pandas_dtype(name)
