import pytest

from graph_olap.exceptions import NotFoundError


def test_models_are_trained_applied_listed_and_deleted(conn, network):
    place = ["latitude", "longitude"]
    conn.algo.graphsage_train("sage", place, embedding_dimension=4, iterations=2)
    assert len(conn.algo.results(conn.algo.graphsage("sage"), limit=1).to_dicts()[0]["value"]) == 4

    conn.algo.node_classification_train(
        "states", "state", feature_properties=place, penalties=[0.001], max_iterations=5
    )
    [row] = conn.algo.results(conn.algo.node_classification_predict("states"), limit=1)
    assert row["value"] in conn.models.get("states").classes

    conn.algo.link_prediction_train("routes", steps=[{"algorithm": "degree"}])
    assert conn.models.get("routes").metrics["test"]["auc"] > 0.9
    run = conn.algo.link_prediction_predict("routes", source_ids=["BTV"], top_n=3)
    rows = conn.algo.results(run)
    assert [network.has_edge(row["source"], row["target"]) for row in rows] == [False] * 3

    assert [model.name for model in conn.models.list()] == ["sage", "states", "routes"]
    for model in conn.models.list():
        conn.models.delete(model.name)
    with pytest.raises(NotFoundError):
        conn.models.get("sage")
