# Generated from aio/instance/connection.py by tools/blocking_client.py.
from contextlib import suppress
from pathlib import Path
from typing import Any

from typing_extensions import Self, Unpack

from graph_olap._cypher import find_queries, may_change_graph
from graph_olap._drawing import draw
from graph_olap._encoding import given, route
from graph_olap._frames import Backend, frame_maker
from graph_olap._parameters import Parameters, bind
from graph_olap.exceptions import NotFoundError
from graph_olap.http import HTTPClient
from graph_olap.instance.algorithms import AlgorithmManager, NetworkXManager
from graph_olap.instance.endpoint import Endpoint
from graph_olap.instance.projections import ProjectionManager
from graph_olap.instance.trained_models import ModelManager
from graph_olap.models import GraphSchema, Instance, LockStatus, SavedResult
from graph_olap.options import SaveOptions
from graph_olap.results import QueryResult, parquet_available

QUERY_TIMEOUT = 60


class InstanceConnection:
    """Cypher, algorithms (`algo`, `networkx`) and projections (`graphs`) on a running instance."""

    def __init__(self, http: HTTPClient, instance: Instance, *, owned: bool = False) -> None:
        self.config = http.config
        self.instance = instance
        self.instance_id = instance.id
        self.instance_url = str(instance.instance_url)
        self._owned = owned
        self._endpoint = Endpoint(http, instance)
        self.algo = AlgorithmManager(self._endpoint)
        self.networkx = NetworkXManager(self._endpoint)
        self.graphs = ProjectionManager(self._endpoint, instance.wrapper_type)
        self.models = ModelManager(self._endpoint)

    def query(
        self,
        cypher: str,
        parameters: Parameters | None = None,
        *,
        timeout: float = QUERY_TIMEOUT,
        max_rows: int | None = None,
        coerce_types: bool = True,
        parquet: bool = False,
    ) -> QueryResult:
        """
        Runs one statement, with `parameters` for its `$names`, for at most `timeout` seconds.

        `coerce_types=False` leaves dates and the like as the text that they travel as.
        `parquet=True` is faster for many rows, and free of the limits on JSON answers.
        """
        body = self._query_body(cypher, parameters, timeout, max_rows)
        return self._endpoint.rows(
            "POST",
            "/query",
            body,
            parquet=parquet,
            coerce_types=coerce_types,
            repeatable=not may_change_graph(cypher),
            patience=timeout,
        )

    def query_df(
        self,
        cypher: str,
        parameters: Parameters | None = None,
        *,
        backend: Backend | None = None,
        timeout: float = QUERY_TIMEOUT,
    ) -> Any:
        """A data frame: of Polars by default, or of pandas where only that is installed."""
        to_frame = frame_maker(backend)
        result = self.query(cypher, parameters, timeout=timeout, parquet=parquet_available())
        return to_frame(result)

    def save_query(
        self,
        cypher: str,
        parameters: Parameters | None = None,
        *,
        name: str,
        timeout: float = QUERY_TIMEOUT,
        max_rows: int | None = None,
        **options: Unpack[SaveOptions],
    ) -> SavedResult:
        """Keeps the rows on the server, where `client.results` finds them after the instance."""
        body = self._query_body(cypher, parameters, timeout, max_rows)
        return self._endpoint.save(name, body, options, patience=timeout)

    def query_scalar(
        self, cypher: str, parameters: Parameters | None = None, *, timeout: float = QUERY_TIMEOUT
    ) -> Any:
        """The one value of a result of one row and one column."""
        return (self.query(cypher, parameters, timeout=timeout)).scalar()

    def query_one(
        self, cypher: str, parameters: Parameters | None = None, *, timeout: float = QUERY_TIMEOUT
    ) -> dict[str, Any] | None:
        """The first row, or None if there is none."""
        return next(iter(self.query(cypher, parameters, timeout=timeout, max_rows=1)), None)

    def find(self, key: object, label: str | None = None) -> dict[str, Any] | None:
        """The node with this primary key, or None. `label` is needed only if labels share it."""
        nodes = []
        for cypher, parameters in find_queries(self.get_schema(), key, label):
            nodes += [row["n"] for row in self.query(cypher, parameters)]
        if len(nodes) > 1:
            labels = " and ".join(node["_label"] for node in nodes)
            raise ValueError(f"{labels} each have a node with the key {key!r}. Name the label.")
        return nodes[0] if nodes else None

    def get_schema(self) -> GraphSchema:
        return GraphSchema.from_dict(self._endpoint.get("/schema"))

    def get_lock(self) -> LockStatus:
        return LockStatus.from_dict((self._endpoint.get("/lock"))["lock"])

    def status(self) -> dict[str, Any]:
        """Its state, counts, and use of memory and disk."""
        return dict(self._endpoint.get("/status"))

    def show(self, **options: Any) -> Path | None:
        """
        Draws the graph; `color`, `size` and `label` name node properties. Outside a notebook, or
        given a `path`, it makes an HTML file. `graph_olap.display.show_graph` has all options.
        """
        return draw(self, options)

    def terminate(self) -> None:
        """Ends the instance, unless it has ended already."""
        path = route("/api/instances", self.instance_id)
        with suppress(NotFoundError):
            self._endpoint.http.send("DELETE", path, repeatable=True)

    def close(self) -> None:
        """Ends the instance if `quick_start` started it for this connection."""
        if self._owned:
            self.terminate()

    def _query_body(
        self, cypher: str, parameters: Parameters | None, timeout: float, max_rows: int | None
    ) -> dict[str, Any]:
        bound = bind(cypher, parameters, self.instance.wrapper_type)
        return given(**bound, timeout_ms=round(timeout * 1000), max_rows=max_rows)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<{type(self).__name__} to instance {self.instance_id}, {self.instance.name!r}>"
