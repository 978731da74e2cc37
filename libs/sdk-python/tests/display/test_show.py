"""What is put on the page. How the page draws it is tested in a browser, from `e2e`."""

import csv
import json
import re
import tempfile
from importlib import metadata

import pytest

from graph_olap.results import MissingExtraError

SHOP = {
    "name": "shop",
    "node_definitions": [
        {"label": "Order", "sql": "SELECT 9007199254740993 + i AS id FROM range(300) t(i)"},
        {"label": "Group", "sql": "SELECT 'g' || i AS code FROM range(40) t(i)"},
    ],
    "edge_definitions": [
        {
            "type": "HOLDS",
            "from_node": "Order",
            "to_node": "Group",
            "sql": "SELECT 9007199254740993 + i AS a, 'g' || (i % 30) AS b FROM range(300) t(i)",
        }
    ],
}


@pytest.fixture(scope="module")
def shop(client):
    with client.quick_start(SHOP) as conn:
        yield conn


@pytest.fixture
def draw(tmp_path):
    def draw(subject, **options):
        page = subject.show(path=tmp_path / "graph.html", **options).read_text(encoding="utf-8")
        return json.loads(re.search(r'"application/json">(.*?)</script>', page, re.S)[1])

    return draw


def test_a_small_graph_is_drawn_whole(shop, draw):
    picture = draw(shop)
    assert (len(picture["nodes"]), len(picture["edges"]), picture["options"]["note"]) == (
        340,
        300,
        "",
    )
    ids = {node["id"] for node in picture["nodes"] if node["_label"] == "Order"}
    assert ids == {str(2**53 + 1 + i) for i in range(300)}


def test_nodes_without_edges_are_the_first_to_go(conn, draw, stack_home):
    with open(stack_home / "sample-data" / "routes.csv") as file:
        routes = {(row["origin"], row["destination"]) for row in csv.DictReader(file)}
    picture = draw(conn)
    code = {node["_id"]: node["iata"] for node in picture["nodes"]}
    assert {(code[edge["_src"]], code[edge["_dst"]]) for edge in picture["edges"]} == routes
    assert picture["options"]["note"] == "Showing 305 of the 3,376 nodes. The others have no edges."


def test_the_best_connected_part_has_the_hubs(conn, draw):
    picture = draw(conn, max_nodes=10)
    assert {"ATL", "ORD", "DFW"} < {node["iata"] for node in picture["nodes"]}
    assert "best-connected part: 10 of the 3,376 nodes" in picture["options"]["note"]


def test_hubs_that_share_no_edge_come_with_their_neighbours(shop, draw):
    picture = draw(shop, max_nodes=20)
    ends = {edge[end] for edge in picture["edges"] for end in ("_src", "_dst")}
    assert len(picture["edges"]) == 10
    assert ends == {node["_id"] for node in picture["nodes"]}


def test_too_many_edges_are_sampled(shop, draw):
    picture = draw(shop, max_edges=50)
    assert len(picture["edges"]) == 50
    assert picture["options"]["note"] == "Showing a sample: 50 of the 300 edges."


def test_outside_a_notebook_the_picture_goes_to_a_file(shop, capsys, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    file = shop.query("MATCH (n) RETURN n LIMIT 1").show()
    assert file.read_text(encoding="utf-8").startswith("<!doctype html>")
    assert str(file) in capsys.readouterr().err


def test_plain_rows_are_printed_without_control_characters(conn, capsys):
    conn.query("UNWIND [1, 2, 3] AS i RETURN i, $text AS text", {"text": "\x1b[2J"}).show(2)
    assert capsys.readouterr().out == "i  text\n1  \\x1b[2J\n2  \\x1b[2J\nThe first 2 of 3 rows.\n"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"color": "colour"}, "No node has the property 'colour', given as color.*iata, name"),
        ({"size": "name"}, "size needs numbers"),
        ({"color": "name", "color_scale": "gradient"}, "color needs numbers"),
        ({"color_scale": "rainbow"}, "'categories' or 'gradient'"),
    ],
)
def test_bad_options_are_explained(conn, draw, options, message):
    for subject in (conn, conn.query("MATCH (a) RETURN a LIMIT 3")):
        with pytest.raises(ValueError, match=message):
            draw(subject, **options)


def test_plain_columns_cannot_be_drawn(conn):
    with pytest.raises(ValueError, match="nothing to draw in the columns a.iata"):
        conn.query("MATCH (a) RETURN a.iata").show(color="state")


def test_the_missing_extra_is_named(shop, draw, monkeypatch):
    find = metadata.distribution
    monkeypatch.setattr(metadata, "distribution", lambda name: find(f"{name}-absent"))
    with pytest.raises(MissingExtraError, match=r"\[viz\] extra"):
        draw(shop)
