# Generated from aio/instance/projections.py by tools/blocking_client.py.
from typing_extensions import Unpack

from graph_olap._encoding import check_keywords, given, route
from graph_olap._parameters import Parameters, bind
from graph_olap.instance.endpoint import Endpoint
from graph_olap.instance.runs import RUN_TIMEOUT, server_limit_ms, with_lists
from graph_olap.models import Projection, ProjectionEstimate
from graph_olap.options import ProjectionOptions

PATH = "/graphs"


class ProjectionManager:
    """Named graphs, kept in memory. An algorithm runs on one when given `graph=name`."""

    def __init__(self, endpoint: Endpoint, wrapper_type: str) -> None:
        self._endpoint = endpoint
        self._wrapper_type = wrapper_type

    def create(
        self,
        name: str,
        query: str | None = None,
        parameters: Parameters | None = None,
        *,
        timeout: float = RUN_TIMEOUT,
        **selection: Unpack[ProjectionOptions],
    ) -> Projection:
        """Made of labels and types, or of a `query` that returns two nodes and perhaps a weight."""
        check_keywords(selection, ProjectionOptions)
        limit = server_limit_ms(timeout)
        if query is None:
            source = given(parameters=parameters)
        else:
            source = bind(query, parameters, self._wrapper_type)
        body = given(name=name, **source, timeout_ms=limit, **with_lists(selection))
        made = self._endpoint.json("POST", PATH, body, patience=limit / 1000)
        return Projection.from_dict(made)

    def estimate(self, **selection: Unpack[ProjectionOptions]) -> ProjectionEstimate:
        """Its counts and memory, without making it."""
        check_keywords(selection, ProjectionOptions)
        body = with_lists(selection)
        estimate = self._endpoint.json("POST", f"{PATH}/estimate", body, repeatable=True)
        return ProjectionEstimate.from_dict(estimate)

    def list(self) -> list[Projection]:
        return [Projection.from_dict(item) for item in (self._endpoint.get(PATH))["graphs"]]

    def get(self, name: str) -> Projection:
        return Projection.from_dict(self._endpoint.get(route(PATH, name)))

    def delete(self, name: str) -> None:
        self._endpoint.json("DELETE", route(PATH, name))
