from datetime import timedelta

import pytest

from graph_olap import EdgeDefinition, MappingDraft, NodeDefinition
from graph_olap.exceptions import (
    ForbiddenError,
    MappingWarning,
    NotFoundError,
    ValidationError,
)
from graph_olap.testing import random_name

AIRPORT = NodeDefinition(label="Airport", sql="SELECT iata, name FROM airports")
STATE = NodeDefinition(label="State", sql="SELECT DISTINCT state FROM airports")


def test_versions_and_their_difference(client):
    mapping = client.mappings.create("places", "Where things are", [AIRPORT])
    assert mapping.node_definitions[0].primary_key.to_dict() == {"name": "iata", "type": "STRING"}

    # Definitions that came from the server go back to it as they are.
    updated = client.mappings.update(mapping, "Add states", [*mapping.node_definitions, STATE])
    assert updated.current_version == 2
    assert [version.version for version in client.mappings.list_versions(mapping.id)] == [2, 1]
    assert client.mappings.get_version(mapping, 1).node_definitions == mapping.node_definitions
    [change] = client.mappings.diff(mapping, 1, 2).changes.nodes
    assert (change.change_type, change.from_def, change.to_def.sql) == ("added", None, STATE.sql)
    assert client.mappings.diff_versions(mapping, 2, 1)["summary"]["nodes_removed"] == 1
    assert client.mappings.get_tree(mapping)["totals"]["version_count"] == 2

    copy = client.mappings.copy(mapping, "more places")
    assert (copy.name, copy.current_version, copy.node_count) == ("more places", 1, 2)
    client.mappings.delete(copy)
    with pytest.raises(NotFoundError) as missing:
        client.mappings.get(copy.id)
    assert (missing.value.code, missing.value.status_code) == ("RESOURCE_NOT_FOUND", 404)
    assert missing.value.request_id


def test_a_lifecycle_field_that_is_left_out_stays_and_none_clears(client, made):
    mapping = made.create_mapping(ttl=timedelta(hours=36), inactivity_timeout="P2D")
    assert mapping.expires_at - mapping.created_at == timedelta(hours=36)
    changed = client.mappings.set_lifecycle(mapping, ttl=None)
    assert (changed.expires_at, changed.inactivity_timeout) == (None, "P2D")


def test_every_fault_is_named(client):
    faulty = [{"label": "A", "sql": "SELECT nope FROM airports"}, {"label": "B", "sql": "SELEC"}]
    with pytest.raises(ValidationError, match="nope") as refused:
        client.mappings.create("faulty", node_definitions=faulty)
    assert [error["definition"] for error in refused.value.details["errors"]] == ["A", "B"]


def test_a_lossy_type_warns_at_the_line_of_the_caller(client):
    prices = [{"label": "Price", "sql": "SELECT 1 AS id, 1.5::DECIMAL(30, 2) AS amount"}]
    with pytest.warns(MappingWarning, match="amount") as caught:
        client.mappings.create("prices", node_definitions=prices)
    assert caught[0].filename == __file__


def test_lists_go_through_every_page_and_repeat_nothing(relay, relayed, made, monkeypatch):
    monkeypatch.setattr("graph_olap.http.LARGEST_PAGE", 2)
    name = random_name()
    ids = [made.create_mapping(name=name).id for _ in range(5)]

    some = relayed.mappings.list(search=name, sort_order="asc", offset=1, limit=3)
    assert ([mapping.id for mapping in some], some.total, some.has_more) == (ids[1:4], 5, True)

    relay.after_request = lambda: made.create_mapping(name=name)
    newest_first = relayed.mappings.list(search=name)
    assert [mapping.id for mapping in newest_first] == ids[::-1]


def test_favorites_are_private_and_mappings_are_their_owners(client, ops, made, stack_url):
    mapping = made.create_mapping()
    assert client.favorites.add("mapping", mapping).resource_name == mapping.name
    assert [favorite.resource_id for favorite in client.favorites.list("mapping")] == [mapping.id]
    assert ops.favorites.list() == []
    client.favorites.remove("mapping", mapping.id)
    assert client.favorites.list() == []
    with type(client)(stack_url, username="bo") as bo, pytest.raises(ForbiddenError):
        bo.mappings.delete(mapping)


def test_a_draft_is_saved_as_it_stands_after_changes(client):
    draft = MappingDraft(name="growing", node_definitions=[AIRPORT])
    sql = "SELECT origin, destination FROM routes"
    route = EdgeDefinition(type="ROUTE", from_node="Airport", to_node="Airport", sql=sql)
    draft.edge_definitions.append(route)
    assert client.mappings.save(draft).edge_definitions[0].to_key == "destination"


def test_a_misspelt_option_is_refused_rather_than_ignored(client, flights):
    for call in (
        lambda: client.mappings.list(ownr="ada"),
        lambda: client.mappings.set_lifecycle(flights, ownr="ada"),
        lambda: client.snapshots.create_and_wait(flights, "slip", ownr="ada"),
        lambda: client.quick_start(flights, ownr="ada"),
    ):
        with pytest.raises(TypeError, match="'ownr'. The options are"):
            call()


def test_a_misspelt_field_is_not_ignored_in_silence(client):
    node = {**AIRPORT.to_dict(), "key": "name", "properties": [{"name": "name", "typ": "STRING"}]}
    with pytest.warns(MappingWarning) as caught:
        mapping = client.mappings.save({"name": "slips", "node_definitions": [node], "edges": []})
        client.mappings.update(mapping, "Again", [NodeDefinition(**STATE.to_dict(), pk="state")])
    named = [str(warning.message).split()[0] for warning in caught]
    assert named == ["'edges'", "'key'", "'typ'", "'pk'"]


def test_one_name_stands_for_a_list_of_one(client, conn):
    assert client.mappings.suggest("airports") == client.mappings.suggest(["airports"])
    assert conn.graphs.estimate(node_labels="Airport").node_count == 3376
    assert conn.algo.wcc(relationship_types="ROUTE", mode="stats").status == "completed"
