from datetime import date, datetime, timedelta, timezone
from decimal import Decimal
from uuid import UUID

import numpy
import pandas
import polars
import pytest

from graph_olap.exceptions import NotFoundError, RyugraphError, ValidationError

BIG = 2**53 + 1
DAY = date(1969, 7, 20)
LANDING = datetime(1969, 7, 20, 20, 17, 40, 1, timezone.utc)
HOUSTON = timezone(timedelta(hours=-5))
TOKEN = UUID("550e8400-e29b-41d4-a716-446655440000")


@pytest.mark.parametrize(
    ("sent", "expected"),
    [
        (BIG, BIG),
        (2.0, 2.0),
        ("'; \\ \" $v 李", "'; \\ \" $v 李"),
        (None, None),
        (DAY, DAY),
        (LANDING.astimezone(HOUSTON), LANDING),
        (LANDING.replace(tzinfo=None), LANDING),
        (pandas.Timestamp(LANDING), LANDING),
        (numpy.datetime64("1969-07-20T20:17:40.000001000"), LANDING),
        (timedelta(days=8, minutes=3), timedelta(days=8, minutes=3)),
        (b"\x00\xff\\", b"\x00\xff\\"),
        (Decimal("19.99"), 19.99),
        (Decimal(BIG), BIG),
        (TOKEN, str(TOKEN)),
        (numpy.int64(BIG), BIG),
        ([DAY, None], [DAY, None]),
        ({"id": BIG}, {"id": BIG}),
        (numpy.array([1, BIG]), [1, BIG]),
        (pandas.Series(["a", "b"]), ["a", "b"]),
        (polars.Series([DAY]), [DAY]),
    ],
)
def test_a_parameter_keeps_its_value(conn, sent, expected):
    value = conn.query_scalar("RETURN $v", {"v": sent})
    assert (value, type(value)) == (expected, type(expected))


def test_text_that_looks_like_a_parameter_stays_text(conn):
    cypher = "RETURN '\\'$d' AS `$d`, /* it's */ $d AS day, $days AS days // '"
    assert conn.query_one(cypher, {"d": DAY, "days": 2}) == {"$d": "'$d", "day": DAY, "days": 2}


@pytest.mark.parametrize(
    "value", [float("nan"), pandas.NaT, Decimal("0.12345678901234567891"), timedelta(-1), object()]
)
def test_a_parameter_that_would_change_on_the_way_is_refused(conn, value):
    with pytest.raises((ValueError, TypeError), match="parameters.v holds"):
        conn.query("RETURN $v", {"v": [value]})


def test_one_row_some_rows_and_raw_values(conn, network):
    codes = "MATCH (a:Airport) WHERE a.iata >= $first RETURN a.iata AS code ORDER BY code"
    assert conn.query_one(codes, {"first": ""}) == {"code": min(network)}
    assert conn.query_one(codes, {"first": "zzz"}) is None
    assert conn.query(codes, {"first": ""}, max_rows=2, parquet=True).truncated
    assert conn.query("RETURN $d", {"d": DAY}, coerce_types=False).rows == [["1969-07-20"]]


@pytest.mark.parametrize(("backend", "kind"), [(None, polars), ("pandas", pandas)])
def test_data_frames_travel_as_parquet(relay, relayed, conn, network, backend, kind):
    cypher = "MATCH ()-[r:ROUTE]->() RETURN r.flights AS flights"
    frame = relayed.instances.connect(conn.instance).query_df(cypher, backend=backend)
    assert relay.requests[-1].headers["Accept"] == "application/vnd.apache.parquet"
    assert isinstance(frame, kind.DataFrame)
    assert frame["flights"].sum() == network.size("flights")


def test_faulty_cypher_is_told_apart_from_a_refused_clause(conn):
    with pytest.raises(RyugraphError) as faulty:
        conn.query("MATCH (a)\nRETRUN a")
    assert faulty.value.details["line"] == 2
    with pytest.raises(ValidationError, match="DELETE"):
        conn.query("MATCH (a) DELETE a")


def test_find_by_key_across_labels_with_keys_of_different_types(client):
    sql = {
        "Order": f"SELECT * FROM (VALUES (7), ({BIG})) AS orders (id)",
        "Code": "SELECT * FROM (VALUES ('7'), ('it''s')) AS codes (\"the code\")",
        "Day": "SELECT DATE '1969-07-20' AS day",
    }
    nodes = [{"label": label, "sql": query} for label, query in sql.items()]
    with client.quick_start({"name": "keys", "node_definitions": nodes}) as conn:
        assert conn.find(BIG)["id"] == BIG
        assert conn.find(BIG - 1) is None
        assert conn.find(numpy.float64(7), "Order")["id"] == 7
        with pytest.raises(ValueError, match="may be rounded"):
            conn.find(float(BIG))
        assert conn.find("it's")["_label"] == "Code"
        assert conn.find(DAY)["_label"] == "Day"
        assert conn.find(7, "Code")["the code"] == "7"
        with pytest.raises(ValueError, match="Order and Code .* Name the label"):
            conn.find(7)
        with pytest.raises(NotFoundError, match="Choose from: Order, Code, Day"):
            conn.find(7, "Week")
