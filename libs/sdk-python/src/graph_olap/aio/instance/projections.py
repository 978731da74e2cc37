from typing_extensions import Unpack

from graph_olap._encoding import check_keywords, given, route
from graph_olap._parameters import Parameters, bind
from graph_olap.aio.instance.endpoint import AsyncEndpoint
from graph_olap.aio.instance.runs import RUN_TIMEOUT, server_limit_ms, with_lists
from graph_olap.models import Projection, ProjectionEstimate
from graph_olap.options import ProjectionOptions

PATH = "/graphs"


class AsyncProjectionManager:
    """Named graphs, kept in memory. An algorithm runs on one when given `graph=name`."""

    def __init__(self, endpoint: AsyncEndpoint, wrapper_type: str) -> None:
        self._endpoint = endpoint
        self._wrapper_type = wrapper_type

    async def create(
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
        made = await self._endpoint.json("POST", PATH, body, patience=limit / 1000)
        return Projection.from_dict(made)

    async def estimate(self, **selection: Unpack[ProjectionOptions]) -> ProjectionEstimate:
        """Its counts and memory, without making it."""
        check_keywords(selection, ProjectionOptions)
        body = with_lists(selection)
        estimate = await self._endpoint.json("POST", f"{PATH}/estimate", body, repeatable=True)
        return ProjectionEstimate.from_dict(estimate)

    async def list(self) -> list[Projection]:
        return [Projection.from_dict(item) for item in (await self._endpoint.get(PATH))["graphs"]]

    async def get(self, name: str) -> Projection:
        return Projection.from_dict(await self._endpoint.get(route(PATH, name)))

    async def delete(self, name: str) -> None:
        await self._endpoint.json("DELETE", route(PATH, name))
