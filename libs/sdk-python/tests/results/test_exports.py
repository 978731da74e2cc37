import csv

import pytest

from graph_olap.results import LossyConversionWarning, QueryResult


def read(path):
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def test_csv_keeps_formulas_as_text_and_numbers_as_numbers(conn, tmp_path):
    formulas = ["=1+1", "+1", "-1+2", "@SUM(A1)", "\t=1", "\r=1", "  =1", "＝1"]
    result = conn.query(
        "UNWIND $texts AS t RETURN t AS `=A1`, -5 AS i, -0.5 AS d, "
        "CAST('-1.50' AS DECIMAL(4, 2)) AS x",
        {"texts": formulas},
    )
    with pytest.warns(LossyConversionWarning, match="9 cell"):
        result.to_csv(tmp_path / "safe.csv")
    rows = [[f"'{text}", "-5", "-0.5", "-1.50"] for text in formulas]
    assert read(tmp_path / "safe.csv") == [["'=A1", "i", "d", "x"], *rows]

    result.to_csv(tmp_path / "raw.csv", escape_formulas=False)
    assert [row[0] for row in read(tmp_path / "raw.csv")] == ["=A1", *formulas]


def test_csv_is_exact(conn, tmp_path):
    conn.query(
        "RETURN NULL AS a, '' AS b, $text AS c, [9007199254740993, NULL] AS d, true AS e, "
        "timestamp('2024-02-29 23:59:59.999999') AS f",
        {"text": 'ü,"x"\ny'},
    ).to_csv(tmp_path / "rows.csv")
    assert (tmp_path / "rows.csv").read_bytes().decode().split("\r\n")[1] == (
        ',"","ü,""x""\ny","[9007199254740993,null]",true,"2024-02-29T23:59:59.999999Z"'
    )


@pytest.mark.parametrize("parquet", [False, True])
@pytest.mark.parametrize("returned", ["a, r, b", "p", "collect({a: a, b: b}), collect(r)"])
def test_networkx_has_the_routes_of_the_file(conn, stack_home, returned, parquet):
    routes = read(stack_home / "sample-data" / "routes.csv")
    expected = {(a, b): int(count) for a, b, count in routes if a == "BTV"}
    cypher = f"MATCH p = (a:Airport {{iata: 'BTV'}})-[r]->(b) RETURN {returned}"
    graph = conn.query(cypher, parquet=parquet).to_networkx()
    code = graph.nodes(data="iata")
    assert {(code[a], code[b]): n for a, b, n in graph.edges(data="flights")} == expected


def test_networkx_says_when_it_leaves_out_parallel_edges():
    edges = [
        [{"_id": f"1:{i}", "_type": "T", "_src": "0:0", "_dst": "0:1", "key": i}] for i in (0, 1)
    ]
    result = QueryResult.from_json({"columns": ["r"], "column_types": ["REL"], "rows": edges})
    with pytest.warns(LossyConversionWarning, match="1 parallel edge"):
        assert result.to_networkx().number_of_edges() == 1
    assert [key for *_, key in result.to_networkx(multigraph=True).edges(data="key")] == [0, 1]


def test_networkx_refuses_plain_columns(conn):
    with pytest.raises(ValueError, match="RETURN a, r, b"):
        conn.query("RETURN 1").to_networkx()
