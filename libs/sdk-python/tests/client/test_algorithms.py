import httpx
import networkx
import pytest

from graph_olap.exceptions import (
    AlgorithmFailedError,
    AlgorithmNotFoundError,
    AlgorithmTimeoutError,
    NotFoundError,
    ResourceLockedError,
)

ENDLESS = {"max_iterations": 10**9, "tolerance": 0}
EXAMPLES = {
    "source_id": "BTV",
    "target_id": "SAN",
    "community_property": "state",
    "properties": ["city"],
    "node_properties": ["latitude", "longitude"],
    "latitude_property": "latitude",
    "longitude_property": "longitude",
}


def values_of(conn, run):
    return {row["key"]: row["value"] for row in conn.algo.results(run)}


def test_the_server_accepts_what_each_typed_method_sends(conn):
    for info in conn.algo.algorithms():
        if any(one["name"] == "model_name" for one in info["parameters"]):
            continue  # test_models.py runs these.
        required = [EXAMPLES[one["name"]] for one in info["parameters"] if one["required"]]
        run = getattr(conn.algo, info["name"])(*required, mode="estimate")
        assert (run.algorithm_name, run.result["fits"]) == (info["name"], True)


def test_a_result_is_written_where_it_is_named_and_otherwise_streamed(conn, network):
    components = networkx.number_weakly_connected_components(network)
    written = conn.algo.connected_components("Airport", "island", "ROUTE")
    assert (written.mode, written.extra["components"]) == ("write", components)
    assert conn.query_scalar("MATCH (a:Airport) RETURN count(DISTINCT a.island)") == components

    streamed = conn.algo.degree(weight_property="flights", orientation="reverse")
    assert values_of(conn, streamed) == dict(network.in_degree(weight="flights"))
    top = conn.algo.results(streamed, order="desc", limit=1, parquet=True)
    assert top.to_dicts()[0]["key"] == "ATL"


def test_parameters_arrive_under_the_names_of_the_server(conn):
    run = conn.algo.pagerank(damping=0.5, max_iterations=3, mode="stats")
    assert (run.parameters["damping_factor"], run.result["iterations"]) == (0.5, 3)
    by_name = conn.algo.run("pagerank", params={"damping_factor": 0.25}, mode="stats")
    assert conn.algo.status(by_name.execution_id).parameters["damping_factor"] == 0.25


def test_paths(conn, network):
    cheapest = conn.algo.dijkstra("BTV", "SAN", weight_property="flights")
    assert cheapest.result["cost"] == networkx.dijkstra_path_length(
        network, "BTV", "SAN", "flights"
    )
    too_far = conn.algo.shortest_path("BTV", "SAN", relationship_types=["ROUTE"], max_depth=1)
    assert (too_far.result, too_far.extra) == (None, {})


@pytest.mark.parametrize(
    ("method", "function"),
    [
        ("degree_centrality", networkx.degree_centrality),
        ("closeness_centrality", networkx.closeness_centrality),
        ("eigenvector_centrality", networkx.eigenvector_centrality),
        ("clustering_coefficient", networkx.clustering),
    ],
)
def test_networkx_methods_agree_with_networkx(conn, network, method, function):
    run = getattr(conn.networkx, method)("Airport")
    assert values_of(conn, run) == pytest.approx(function(network), abs=1e-4)


def test_networkx_parameters_arrive(conn):
    assert conn.networkx.betweenness_centrality(k=5, mode="stats").parameters["k"] == 5


def test_a_projection_carries_results_from_one_run_to_the_next(conn, network):
    busy = [(a, b) for a, b, flights in network.edges(data="flights") if flights > 5000]
    cypher = "MATCH (a)-[r:ROUTE]->(b) WHERE r.flights > $least RETURN a, b"
    assert conn.graphs.estimate(edge_type="ROUTE").edge_count == network.number_of_edges()
    assert conn.graphs.create("busy.v1", cypher, {"least": 5000}).edge_count == len(busy)
    found = conn.algo.louvain(graph="busy.v1", mode="mutate", result_property="team")
    scored = conn.algo.modularity("team", graph="busy.v1")
    assert scored.result["modularity"] == pytest.approx(found.result["modularity"])
    assert conn.graphs.get("busy.v1").node_properties == ["team"]
    conn.graphs.delete("busy.v1")
    assert conn.graphs.list() == []


def test_mistakes_are_named(conn):
    with pytest.raises(AlgorithmNotFoundError, match="pagerank"):
        conn.algo.run("page_rank")
    with pytest.raises(TypeError, match="'weight'"):
        conn.algo.pagerank(weight="flights")
    with pytest.raises(TypeError, match="only one"):
        conn.algo.pagerank(property_name="a", result_property="b")
    with pytest.raises(NotFoundError, match=r"\.\."):
        conn.graphs.get("..")


def test_a_run_in_the_background_holds_the_lock_until_it_is_cancelled(conn):
    run = conn.algo.pagerank(**ENDLESS, wait=False)
    try:
        assert conn.get_lock().algorithm == "pagerank"
        with pytest.raises(ResourceLockedError) as locked:
            conn.algo.wcc()
        assert (locked.value.holder_name, locked.value.algorithm) == ("ada", "pagerank")
        with pytest.raises(AlgorithmTimeoutError):
            conn.algo.wait(run, timeout=0)
        assert [one.execution_id for one in conn.algo.executions(status="running")] == [
            run.execution_id
        ]
    finally:
        conn.algo.cancel(run)
    with pytest.raises(AlgorithmFailedError, match="cancelled"):
        conn.algo.wait(run)


def test_a_run_past_its_timeout_is_cancelled(conn):
    with pytest.raises(AlgorithmTimeoutError, match="stopped after 0.1 s"):
        conn.algo.pagerank(**ENDLESS, timeout=0.1)
    assert not conn.get_lock().locked


def test_an_interrupt_cancels_the_run(conn, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr("graph_olap.instance.runs.sleep", interrupt)
    with pytest.raises(KeyboardInterrupt):
        conn.algo.pagerank(**ENDLESS)
    assert conn.algo.executions(limit=1)[0].status == "cancelled"


@pytest.fixture
def interrupted_answers(monkeypatch):
    """Once called, each POST reaches the server, and Ctrl-C comes before its answer is read."""
    send = httpx.Client.send

    def send_then_interrupt(client, request, **options):
        response = send(client, request, **options)
        if request.method == "POST":
            raise KeyboardInterrupt
        return response

    return lambda: monkeypatch.setattr(httpx.Client, "send", send_then_interrupt)


def test_an_interrupt_before_the_first_answer_cancels_the_run(conn, interrupted_answers):
    interrupted_answers()
    with pytest.raises(KeyboardInterrupt):
        conn.algo.pagerank(**ENDLESS)
    assert conn.algo.executions(limit=1)[0].status == "cancelled"


def test_an_interrupt_spares_another_run(conn, interrupted_answers):
    other = conn.algo.pagerank(**ENDLESS, wait=False)
    try:
        interrupted_answers()
        with pytest.raises(KeyboardInterrupt):
            conn.algo.pagerank(result_property="refused")
        assert conn.algo.status(other).status == "running"
    finally:
        conn.algo.cancel(other)
