import asyncio
from datetime import timedelta

import pytest

from graph_olap import AsyncGraphOLAPClient, GraphOLAPClient, testing
from graph_olap.exceptions import (
    DependencyError,
    InstanceFailedError,
    InvalidStateError,
    NotFoundError,
    SkippedRowsWarning,
    SnapshotFailedError,
)
from graph_olap.testing import random_name

TWICE = [{"label": "Twin", "sql": "SELECT * FROM (VALUES (7, 'a'), (7, 'b')) AS twins (id, name)"}]
UNREADABLE = [{"label": "Bad", "sql": "SELECT CAST(iata AS INTEGER) AS id FROM airports"}]


def test_from_files_to_communities_without_writing_a_mapping(client, network, tmp_path):
    with client.quick_start(client.mappings.suggest()) as conn:
        run = conn.algo.louvain(result_property="community")
        assert run.nodes_updated == network.number_of_nodes()
        assert conn.get_schema().total_edges == network.number_of_edges()
        picture = conn.show(color="community", path=tmp_path / "communities.html")
    assert "Hartsfield" in picture.read_text(encoding="utf-8")
    with pytest.raises(NotFoundError):
        client.instances.get(conn.instance_id)


def test_a_start_waits_on_the_server_shows_progress_and_warns_of_skipped_rows(relay, capsys):
    edge = {"type": "TO", "from_node": "N", "to_node": "N", "sql": "SELECT 1 AS a, 404 AS b"}
    draft = {
        "name": "dangling",
        "node_definitions": [{"label": "N", "sql": "SELECT 1 AS id"}],
        "edge_definitions": [edge],
    }
    reports = []
    with GraphOLAPClient(relay.url, username="ada", progress=True) as client:
        with pytest.warns(UserWarning) as caught:
            conn = client.quick_start(draft, on_progress=lambda *report: reports.append(report))
        conn.close()
    [skipped] = [one for one in caught if one.category is SkippedRowsWarning]
    assert "1 row of TO" in str(skipped.message) and "404" in str(skipped.message)
    assert skipped.filename == __file__
    assert any("?wait=" in request.path for request in relay.requests)
    phase, done, total = reports[-1]
    assert (phase, done) == ("ready", total)
    assert f"Instance {conn.instance_id}: 100%" in "".join(capsys.readouterr())


def test_a_failed_quick_start_gives_the_cause_and_leaves_no_instance(client):
    mapping = client.mappings.create(random_name(), node_definitions=TWICE)
    with pytest.raises(InstanceFailedError, match="Twin") as failed:
        client.quick_start(mapping.id)
    assert failed.value.code == "DATA_LOAD_ERROR"
    assert len(client.mappings.list_instances(mapping)) == 0


def test_a_failed_snapshot_gives_the_cause_and_can_be_retried(client):
    mapping = client.mappings.create(random_name(), node_definitions=UNREADABLE)
    with pytest.raises(SnapshotFailedError, match="Bad"):
        client.snapshots.create_and_wait(mapping, "doomed")
    [snapshot] = client.snapshots.list(mapping, status="failed")
    assert client.snapshots.get_progress(snapshot).jobs_failed == 1
    with pytest.raises(InvalidStateError):
        client.instances.create(snapshot)
    assert client.snapshots.retry(snapshot).status == "pending"
    client.snapshots.delete(snapshot)


def test_the_life_of_an_instance(client, made):
    snapshot = client.snapshots.update(made.create_snapshot(), name="renamed")
    assert (snapshot.name, snapshot.node_counts) == ("renamed", {"Person": 3})
    assert client.snapshots.set_lifecycle(snapshot, ttl="P2D").ttl == "P2D"
    instance = made.create_instance(snapshot_id=snapshot.id, ttl="PT1H")
    assert [found.id for found in client.instances.list(snapshot)] == [instance.id]
    assert client.instances.get_progress(instance).progress_percent == 100
    with pytest.raises(DependencyError):
        client.snapshots.delete(snapshot)

    with client.instances.connect(instance) as conn:
        assert conn.status()["node_count"] == 3
    assert client.instances.check_health(instance)

    extension = client.instances.extend_ttl(instance, hours=2).expires_at - instance.expires_at
    assert abs(extension - timedelta(hours=2)) < timedelta(minutes=5)
    assert client.instances.update(instance, description="mine").description == "mine"
    assert client.instances.update_cpu(instance, 2).cpu_cores == 2
    assert "cpu_updated" in [event.event_type for event in client.instances.list_events(instance)]
    client.instances.terminate(instance)
    assert not client.instances.check_health(instance)


def test_a_wait_ends_at_its_timeout(relay, relayed):
    relay.spoil((200, {}, b'{"data": {"id": 5, "status": "starting"}}'))
    with pytest.raises(TimeoutError, match="Instance 5 is still starting after 0 s"):
        relayed.instances.wait_until_running(5, timeout=0)


def test_the_testing_helpers_remove_what_they_made(client, stack_url, monkeypatch):
    monkeypatch.setenv("GRAPH_OLAP_API_URL", stack_url)
    monkeypatch.setenv("GRAPH_OLAP_USERNAME", "tidy")
    with pytest.raises(ZeroDivisionError), testing.instance_context() as conn:
        assert conn.algo.shortest_path(1, 3).result["path"] == ["1", "2", "3"]
        assert len(client.mappings.list(owner="tidy")) == 1
        raise ZeroDivisionError
    for resource in (client.mappings, client.snapshots, client.instances):
        assert len(resource.list(owner="tidy")) == 0


def test_the_asyncio_client(stack_url, flights, network, tmp_path):
    async def work():
        async with AsyncGraphOLAPClient(stack_url, username="ada") as client:
            async with await client.quick_start(flights, max_snapshot_age="PT1H") as conn:
                await conn.algo.degree(result_property="routes")
                nodes = await asyncio.gather(conn.find("ATL"), conn.find("BTV"))
                picture = await conn.show(path=tmp_path / "flights.html")
            assert not await client.instances.check_health(conn.instance_id)
            return [node["routes"] for node in nodes], picture

    routes, picture = asyncio.run(work())
    assert routes == [network.out_degree("ATL"), network.out_degree("BTV")]
    assert "Hartsfield" in picture.read_text(encoding="utf-8")


def test_an_object_of_another_kind_is_not_taken_for_its_id(relay, relayed, conn, flights):
    with pytest.raises(TypeError, match="Expected the mapping, but got instance .* its mapping_id"):
        relayed.mappings.delete(conn.instance)
    for slip in (
        lambda: relayed.instances.terminate(flights),
        lambda: relayed.snapshots.delete(flights),
        lambda: relayed.instances.create(conn.instance),
        lambda: relayed.instances.create(snapshot_id=flights),
        lambda: relayed.instances.list(flights),
        lambda: relayed.snapshots.create(conn.instance, "copy"),
        lambda: relayed.favorites.remove("instance", flights),
    ):
        with pytest.raises(TypeError, match="Expected the"):
            slip()
    assert relay.requests == []


def test_memory_only_grows(client, made):
    instance = made.create_instance()
    more = instance.memory_gb + 1
    assert client.instances.update_memory(instance, more).memory_gb == more
    with pytest.raises(InvalidStateError):
        client.instances.update_memory(instance, instance.memory_gb)
