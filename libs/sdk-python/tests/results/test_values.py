"""Each type through a real instance, by JSON and by Parquet, into rows and every frame."""

import math
import sys
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal
from uuid import UUID

import pandas
import polars
import pytest

from graph_olap.results import (
    LossyConversionWarning,
    MissingExtraError,
    QueryResult,
    parquet_available,
)

ODD = 2**53 + 1
MOMENT = datetime(1969, 7, 20, 20, 17, 40, 1, timezone.utc)
AT = "timestamp('1969-07-20 20:17:40.000001')"
DIGITS = "12345678901234567890.123456789012345678"
ID = "f81d4fae-7dec-11d0-a765-00a0c91e6bf6"

VALUES = {
    "integer": (str(ODD), ODD),
    "small": ("CAST(-3 AS INT8)", -3),
    "unsigned": ("CAST('18446744073709551615' AS UINT64)", 2**64 - 1),
    "double": ("2.0", 2.0),
    "float": ("CAST(0.1 AS FLOAT)", 0.1),
    "truth": ("true", True),
    "text": ("'2024-01-01'", "2024-01-01"),
    "exact": (f"CAST('{DIGITS}' AS DECIMAL(38, 18))", Decimal(DIGITS)),
    "day": ("date('1582-10-04')", date(1582, 10, 4)),
    "moment": (AT, MOMENT),
    "span": ("interval('2 days 90 minutes')", timedelta(days=2, minutes=90)),
    "months": ("interval('1 month')", "P1M"),
    "bytes": (r"BLOB('\\x00\\xFF')", b"\x00\xff"),
    "uuid": (f"UUID('{ID}')", UUID(ID)),
    "list": (f"[{ODD}, NULL]", [ODD, None]),
    "struct": (f"{{`a, (b)`: [{AT}], n: {ODD}}}", {"a, (b)": [MOMENT], "n": ODD}),
    "map": (f"map([{ODD}], [date('2024-02-29')])", {ODD: date(2024, 2, 29)}),
}
EXPECTED = {name: value for name, (_, value) in VALUES.items()}
NULLS = dict.fromkeys(VALUES)
COLUMNS = ", ".join(
    f"CASE WHEN i = 1 THEN {text} END AS `{name}`" for name, (text, _) in VALUES.items()
)
ROW_THEN_NULLS = f"UNWIND [1, 2] AS i RETURN {COLUMNS}"


@pytest.fixture(params=[False, True], ids=["json", "parquet"])
def query(request, conn):
    return lambda cypher: conn.query(cypher, parquet=request.param)


@pytest.fixture
def uninstall(monkeypatch):
    return lambda *names: [monkeypatch.setitem(sys.modules, name, None) for name in names]


def test_rows_have_their_columns_types(query):
    row, nulls = query(ROW_THEN_NULLS)
    assert (row, nulls) == (EXPECTED, NULLS)
    assert list(map(type, row.values())) == list(map(type, EXPECTED.values()))


def test_arrow(query):
    changed = {"float": pytest.approx(0.1), "uuid": ID, "map": [(ODD, date(2024, 2, 29))]}
    assert query(ROW_THEN_NULLS).to_arrow().to_pylist() == [EXPECTED | changed, NULLS]


def test_polars_needs_no_pyarrow(query, uninstall):
    uninstall("pyarrow")
    entries = [{"key": ODD, "value": date(2024, 2, 29)}]
    changed = {"float": pytest.approx(0.1), "uuid": ID, "map": entries}
    result = query(ROW_THEN_NULLS)
    assert result.to_polars().to_dicts() == [EXPECTED | changed, NULLS]
    assert result.to_dicts() == [EXPECTED, NULLS]


def test_pandas_keeps_large_integers_beside_nulls(query):
    frame = query(ROW_THEN_NULLS).to_pandas()
    assert {name: frame[name][0] for name in frame} == EXPECTED | {"float": pytest.approx(0.1)}
    assert frame.isna().iloc[1].all()
    dtypes = frame.dtypes[["integer", "unsigned", "truth", "moment"]].astype(str).tolist()
    assert dtypes == ["Int64", "UInt64", "boolean", "datetime64[us, UTC]"]


@pytest.mark.parametrize(
    "cypher",
    [
        ROW_THEN_NULLS,
        f"{ROW_THEN_NULLS} LIMIT 1",
        f"{ROW_THEN_NULLS} SKIP 1",
        f"{ROW_THEN_NULLS} SKIP 2",
        "MATCH p = (a {iata: 'BTV'})-[r]->(b {iata: 'ATL'}) RETURN a, r, p, [b], 1 AS x, 2 AS X",
    ],
    ids=["both", "no nulls", "only nulls", "empty", "graph"],
)
def test_both_routes_give_the_same_frames(conn, cypher):
    by_json, by_parquet = conn.query(cypher), conn.query(cypher, parquet=True)
    assert (by_json.column_types, by_json.rows) == (by_parquet.column_types, by_parquet.rows)
    assert by_json.to_arrow().equals(by_parquet.to_arrow())
    assert by_json.to_polars().schema == by_parquet.to_polars().schema
    assert by_json.to_polars().equals(by_parquet.to_polars())
    pandas.testing.assert_frame_equal(by_json.to_pandas(), by_parquet.to_pandas(), check_exact=True)


@pytest.mark.parametrize("missing", ["pyarrow", "polars"])
def test_parquet_file_with_either_library(query, tmp_path, monkeypatch, missing):
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, missing, None)
        query(ROW_THEN_NULLS).to_parquet(tmp_path / "rows.parquet")
    written = polars.read_parquet(tmp_path / "rows.parquet").select("integer", "exact", "moment")
    assert written.rows() == [(ODD, Decimal(DIGITS), MOMENT), (None, None, None)]


def test_repeated_names_lose_no_column(query):
    assert query("RETURN 1 AS x, 2 AS x, 3 AS x_1").to_dicts() == [{"x": 1, "x_2": 2, "x_1": 3}]


def test_wide_integers_are_text_in_polars_with_a_warning(query):
    result = query(f"RETURN CAST('{2**100}' AS INT128) AS wide")
    assert result.scalar() == result.to_pandas()["wide"][0] == 2**100
    with pytest.warns(LossyConversionWarning, match="'wide'.*too wide") as caught:
        assert result.to_polars().item() == str(2**100)
    assert caught[0].filename == __file__


def test_parquet_tells_nan_from_null_and_pandas_says_it_cannot(conn):
    result = conn.query("UNWIND [sqrt(-1.0), NULL] AS x RETURN x", parquet=True)
    nan, null = result.to_polars()["x"]
    assert math.isnan(nan) and null is None
    with pytest.warns(LossyConversionWarning, match="both NULL and NaN"):
        result.to_pandas()


def test_a_year_that_python_lacks_is_refused_with_a_remedy(query):
    with pytest.raises(ValueError, match="'far'.*CAST it to STRING"):
        query("RETURN date('9999-12-31') + 1 AS far").to_dicts()


def test_a_decimal_already_rounded_by_the_caller_warns():
    payload = {"columns": ["x"], "column_types": ["DECIMAL(20, 2)"], "rows": [[0.1]]}
    with pytest.warns(LossyConversionWarning, match="parsed as a float"):
        assert str(QueryResult.from_json(payload).scalar()) == "0.10"


def test_without_coercion_rows_are_as_sent(conn):
    assert conn.query(f"RETURN {AT}", coerce_types=False).rows == [["1969-07-20T20:17:40.000001Z"]]


def test_scalar_refuses_several_values(conn):
    with pytest.raises(ValueError, match=r"2 row\(s\) of 1 column"):
        conn.query("UNWIND [1, 2] AS i RETURN i").scalar()


@pytest.mark.parametrize(
    ("package", "extra"),
    [("polars", "polars"), ("pandas", "pandas"), ("pyarrow", "arrow"), ("networkx", "networkx")],
)
def test_a_missing_extra_is_named(conn, uninstall, package, extra):
    uninstall(package)
    with pytest.raises(MissingExtraError, match=rf"\[{extra}\] extra.*pip install {package}"):
        getattr(conn.query("RETURN 1"), f"to_{extra}")()


def test_parquet_needs_one_of_two_libraries(uninstall):
    uninstall("polars")
    assert parquet_available()
    uninstall("pyarrow")
    assert not parquet_available()
