import pytest
from relay import LOSE_ANSWER

from graph_olap.exceptions import (
    RateLimitError,
    ServerError,
    ServiceUnavailableError,
    UnreachableError,
)
from graph_olap.testing import random_name

NODES = [{"label": "One", "sql": "SELECT 1 AS id"}]


def test_a_create_whose_answer_is_lost_creates_once(relay, relayed, pauses):
    name = random_name()
    relay.spoil(LOSE_ANSWER, LOSE_ANSWER)
    mapping = relayed.mappings.create(name, node_definitions=NODES)
    assert len(relay.requests) == 3
    assert [found.id for found in relayed.mappings.list(search=name)] == [mapping.id]
    assert relayed.mappings.create(name, node_definitions=NODES).id != mapping.id


def test_a_new_version_is_not_repeated(relay, relayed, made, pauses):
    mapping = made.create_mapping(node_definitions=NODES)
    relay.spoil(LOSE_ANSWER)
    with pytest.raises(UnreachableError, match="may still have been carried out"):
        relayed.mappings.update(mapping, "again", NODES)
    assert relayed.mappings.get(mapping).current_version == 2


@pytest.mark.parametrize(
    "run",
    [lambda conn: conn.algo.wcc(mode="estimate"), lambda conn: conn.query("call ALGO.wcc()")],
)
@pytest.mark.parametrize("status", [502, 503])
def test_an_algorithm_run_is_never_repeated(relay, relayed, conn, pauses, run, status):
    through_relay = relayed.instances.connect(conn.instance)
    relay.spoil((status, {"Retry-After": "1"}, b""))
    with pytest.raises(ServerError, match=f"answered {status}"):
        run(through_relay)
    assert len(relay.requests) == 1


def test_a_query_is_repeated(relay, relayed, conn, pauses):
    through_relay = relayed.instances.connect(conn.instance)
    relay.spoil(LOSE_ANSWER, (503, {}, b""))
    assert through_relay.query_scalar("RETURN 6 * 7") == 42


def test_retry_after_is_obeyed(relay, relayed, pauses):
    past = "Wed, 21 Oct 2015 07:28:00 GMT"
    relay.spoil((429, {"Retry-After": "7"}, b""), (503, {"Retry-After": past}, b""))
    relayed.favorites.list()
    assert pauses == [7, 0]


def test_a_long_retry_after_is_left_to_the_caller(relay, relayed, pauses):
    relay.spoil((429, {"Retry-After": "3600"}, b""))
    with pytest.raises(RateLimitError):
        relayed.favorites.list()
    assert pauses == []


def test_the_tries_end_and_their_pauses_grow(relay, relayed, pauses):
    relay.spoil(*[(503, {}, b"")] * 9)
    with pytest.raises(ServiceUnavailableError):
        relayed.favorites.list()
    assert len(relay.requests) == 4
    assert pauses == sorted(pauses)
