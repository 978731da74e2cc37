import csv
import threading

import networkx
import pytest
from relay import Relay

from graph_olap import GraphOLAPClient
from graph_olap.testing import TestFixtures


@pytest.fixture(scope="session")
def ops(stack_url):
    with GraphOLAPClient(stack_url, username="ops") as client:
        yield client


@pytest.fixture
def made(client):
    fixtures = TestFixtures(client)
    yield fixtures
    fixtures.cleanup()


@pytest.fixture(scope="session")
def network(stack_url, stack_home):
    """The flights as NetworkX has them, read from the files without the stack."""
    graph = networkx.DiGraph()
    with open(stack_home / "sample-data" / "airports.csv", encoding="utf-8") as file:
        graph.add_nodes_from((row["iata"], row) for row in csv.DictReader(file))
    with open(stack_home / "sample-data" / "routes.csv", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            graph.add_edge(row["origin"], row["destination"], flights=int(row["count"]))
    return graph


@pytest.fixture
def relay(stack_url):
    with Relay(stack_url) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        server.shutdown()


@pytest.fixture
def relayed(relay):
    """The analyst `ada`, through the relay."""
    with GraphOLAPClient(relay.url, username="ada") as client:
        yield client


@pytest.fixture
def pauses(monkeypatch):
    """The pauses between tries, which are noted in place of being made."""
    noted = []
    monkeypatch.setattr("graph_olap.http.sleep", noted.append)
    return noted
