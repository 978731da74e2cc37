from html.parser import HTMLParser

import pytest

HOSTILE = "<img src=x onerror=alert(1)>&amp;"


class Rendered(HTMLParser):
    """The runs of text in an object's HTML, each with the class of its element."""

    def __init__(self, model):
        super().__init__()
        self.runs, self.css = [], None
        self.feed(model._repr_html_())
        self.texts = [text for _, text in self.runs]

    def handle_starttag(self, tag, attrs):
        assert tag != "img", "Text became markup."
        self.css = dict(attrs).get("class")

    def handle_data(self, data):
        self.runs.append((self.css, data))


def node(sql):
    return [{"label": "Thing", "sql": sql}]


@pytest.fixture(scope="module")
def mapping(client):
    first = client.mappings.create(name=HOSTILE, node_definitions=node("SELECT 1 AS id"))
    return client.mappings.update(first.id, HOSTILE, node(f"SELECT 1 AS id, '{HOSTILE}' AS note"))


def test_mapping(mapping):
    expected = {f"Mapping {HOSTILE}", "(:Thing)", f"SELECT 1 AS id, '{HOSTILE}' AS note"}
    assert expected <= set(Rendered(mapping).texts)


def test_diff(client, mapping):
    runs = Rendered(client.mappings.diff(mapping.id, 1, 2)).runs
    assert ("go-removed", "- SELECT 1 AS id") in runs
    assert ("go-added", f"+ SELECT 1 AS id, '{HOSTILE}' AS note") in runs


def test_page(client, mapping):
    assert HOSTILE in Rendered(client.mappings.list()).texts
    assert "None of 0." in Rendered(client.mappings.list(search="no such mapping")).texts


def test_result(conn):
    result = conn.query(f"UNWIND range(1, 30) AS i RETURN $text AS `{HOSTILE}`", {"text": HOSTILE})
    texts = Rendered(result).texts
    assert texts.count(HOSTILE) == 1 + 20
    assert "The first 20 of 30 rows." in texts


def test_schema(conn):
    expected = {"3,376 nodes, 5,366 edges", "(:Airport)-[:ROUTE]->(:Airport)"}
    assert expected <= set(Rendered(conn.get_schema()).texts)


def test_instance(client, conn):
    assert ("go-badge go-running", "running") in Rendered(
        client.instances.get(conn.instance_id)
    ).runs


def test_execution(conn):
    texts = Rendered(conn.algo.shortest_path("BTV", "ATL")).texts
    assert {"shortest_path", "completed", '["BTV","ATL"]'} <= set(texts)


def test_any_other_model(conn):
    assert {"LockStatus", "locked", "false"} <= set(Rendered(conn.get_lock()).texts)
