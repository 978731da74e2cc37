"""For tests of your own against a running Graph OLAP: resources that clean up after themselves."""

import secrets
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

from graph_olap.client import GraphOLAPClient
from graph_olap.config import discover_url
from graph_olap.exceptions import NotFoundError
from graph_olap.instance.connection import InstanceConnection
from graph_olap.models import Instance, Mapping, Snapshot

_PEOPLE = "SELECT * FROM (VALUES (1, 'Ann'), (2, 'Bo'), (3, 'Cy')) AS people (id, name)"
_FRIENDS = "SELECT * FROM (VALUES (1, 2), (2, 3)) AS friends (person, friend)"
_TINY_GRAPH = {
    "node_definitions": [{"label": "Person", "sql": _PEOPLE}],
    "edge_definitions": [
        {"type": "KNOWS", "from_node": "Person", "to_node": "Person", "sql": _FRIENDS}
    ],
}


def connect() -> GraphOLAPClient:
    """As `graph_olap.connect`, but without progress bars."""
    return GraphOLAPClient.from_env(discover_url(), progress=False)


def random_name(prefix: str = "test") -> str:
    return f"{prefix}-{secrets.token_hex(4)}"


class TestFixtures:
    """Takes the arguments of the client's `create` methods, and makes up those left out."""

    __test__ = False

    def __init__(self, client: GraphOLAPClient) -> None:
        self.client = client
        self._made = ExitStack()

    def create_mapping(self, **fields: Any) -> Mapping:
        """By default Ann KNOWS Bo KNOWS Cy, which needs no table."""
        defaults = {} if "node_definitions" in fields else _TINY_GRAPH
        mapping = self.client.mappings.create(**self._named({**defaults, **fields}))
        self._made.callback(_remove, self.client.mappings.delete, mapping.id)
        return mapping

    def create_snapshot(self, **fields: Any) -> Snapshot:
        """Returns when it is ready."""
        if "mapping_id" not in fields:
            fields["mapping_id"] = self.create_mapping().id
        snapshot = self.client.snapshots.create(**self._named(fields))
        self._made.callback(_remove, self.client.snapshots.delete, snapshot.id)
        return self.client.snapshots.wait_until_ready(snapshot)

    def create_instance(self, **fields: Any) -> Instance:
        """Returns when it is running."""
        if not fields.keys() & {"mapping_id", "snapshot_id"}:
            fields["mapping_id"] = self.create_mapping().id
        instance = self.client.instances.create(**self._named(fields))
        # A snapshot that was given, or may have been reused, is someone else's.
        if not fields.keys() & {"snapshot_id", "max_snapshot_age"}:
            self._made.callback(_remove, self.client.snapshots.delete, instance.snapshot_id)
        self._made.callback(_remove, self.client.instances.terminate, instance.id)
        return self.client.instances.wait_until_running(instance)

    def cleanup(self) -> None:
        """Removes all that was made, newest first. One failure does not spare the rest."""
        self._made.close()

    @staticmethod
    def _named(fields: dict[str, Any]) -> dict[str, Any]:
        return {"name": random_name(), **fields}


def _remove(delete: Callable[[int], None], resource_id: int) -> None:
    with suppress(NotFoundError):
        delete(resource_id)


@contextmanager
def test_context() -> Iterator[tuple[GraphOLAPClient, TestFixtures]]:
    with connect() as client:
        fixtures = TestFixtures(client)
        try:
            yield client, fixtures
        finally:
            fixtures.cleanup()


# Or pytest would run it as a test of every module that imports it.
test_context.__test__ = False  # type: ignore[attr-defined]


@contextmanager
def instance_context(name: str | None = None, **fields: Any) -> Iterator[InstanceConnection]:
    """A connection to an instance that lasts as long as the block."""
    with test_context() as (client, fixtures):
        instance = fixtures.create_instance(name=name or random_name(), **fields)
        yield client.instances.connect(instance)
