"""One real stack, on the sample data, for the whole run. It needs the built `dist` folder."""

import os
import re
import subprocess
from pathlib import Path

import pytest

import graph_olap

REPOSITORY = Path(__file__).parents[3]

FLIGHTS = {
    "name": "flights",
    "node_definitions": [{"label": "Airport", "sql": "SELECT * FROM airports"}],
    "edge_definitions": [
        {
            "type": "ROUTE",
            "from_node": "Airport",
            "to_node": "Airport",
            "sql": "SELECT origin, destination, count AS flights FROM routes",
        }
    ],
}


@pytest.fixture(scope="session", autouse=True)
def neutral_environment():
    """Hides the developer's own settings, such as a database URL or an API key."""
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("GRAPH_OLAP_")]:
            patch.delenv(name)
        yield


@pytest.fixture(scope="session")
def stack_home(tmp_path_factory):
    """The sample's `airports.csv` and `routes.csv` are in its folder `sample-data`."""
    return tmp_path_factory.mktemp("home")


@pytest.fixture(scope="session")
def stack_url(neutral_environment, stack_home):
    program = REPOSITORY / "dist" / "cli" / "main.js"
    command = ["node", program, "up", "--port", "0", "--home", stack_home, "--no-demo"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as stack:
        try:
            matches = (re.search(r"ready at (http:\S+) ", line) for line in stack.stdout)
            ready = next(filter(None, matches), None)
            assert ready, "The stack ended before it was ready."
            yield ready[1]
        finally:
            stack.terminate()
            stack.communicate()


@pytest.fixture(scope="session")
def client(stack_url):
    """The analyst `ada`."""
    with graph_olap.GraphOLAPClient(stack_url, username="ada") as client:
        yield client


@pytest.fixture(scope="session")
def flights(client):
    """The mapping (:Airport {iata, name, city, state, …})-[:ROUTE {flights}]->(:Airport)."""
    return client.mappings.create(**FLIGHTS)


@pytest.fixture(scope="session")
def conn(client, flights):
    """An instance of `flights` that all tests share: give written results names of their own."""
    with client.quick_start(flights) as conn:
        yield conn
