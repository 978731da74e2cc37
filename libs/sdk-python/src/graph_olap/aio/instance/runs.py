from asyncio import sleep
from collections.abc import Mapping
from contextlib import suppress
from time import monotonic
from typing import Any, ClassVar, Literal

from typing_extensions import Unpack

from graph_olap._encoding import check_keywords, given, names, route
from graph_olap._feedback import ProgressBar
from graph_olap.aio.instance.endpoint import AsyncEndpoint
from graph_olap.exceptions import AlgorithmFailedError, AlgorithmTimeoutError, GraphOLAPError
from graph_olap.models import AlgorithmExecution, SavedResult
from graph_olap.options import FullRunOptions, RunOptions, SaveOptions
from graph_olap.results import QueryResult

RUN_TIMEOUT = 1800
SHORTEST_SERVER_LIMIT = 60
# A run that ends while the server holds its answer needs no polling.
HOLD = 2
FIRST_PAUSE = 0.05
LONGEST_PAUSE = 1.0
# The first NetworkX request has the server install NetworkX.
DISCOVERY_PATIENCE = 600
LISTS = ("node_labels", "relationship_types", "node_properties")


def server_limit_ms(timeout: float) -> int:
    return round(max(timeout, SHORTEST_SERVER_LIMIT) * 1000)


class AsyncRuns:
    """What `conn.algo` and `conn.networkx` share: finding, running and following algorithms."""

    _prefix: ClassVar[str]

    def __init__(self, endpoint: AsyncEndpoint) -> None:
        self._endpoint = endpoint

    async def algorithms(
        self, category: str | None = None, search: str | None = None
    ) -> list[dict[str, Any]]:
        path, params = f"{self._prefix}/algorithms", given(category=category, search=search)
        found = await self._endpoint.json("GET", path, params=params, patience=DISCOVERY_PATIENCE)
        return list(found["algorithms"])

    async def algorithm_info(self, algorithm: str) -> dict[str, Any]:
        """Its method, its result, and the meaning and range of each parameter."""
        path = route(self._prefix, "algorithms", algorithm)
        return dict(await self._endpoint.json("GET", path, patience=DISCOVERY_PATIENCE))

    async def run(
        self,
        algorithm: str,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        params: Mapping[str, Any] | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """Runs an algorithm by name. Interrupting the wait cancels the run."""
        named = given(node_label=node_label, property_name=property_name, edge_type=edge_type)
        return await self._run(algorithm, params or {}, **named, **options)

    async def status(self, execution: str | AlgorithmExecution) -> AlgorithmExecution:
        path = route("/algo/status", _id_of(execution))
        return AlgorithmExecution.from_dict(await self._endpoint.get(path))

    async def wait(
        self, execution: str | AlgorithmExecution, timeout: float = RUN_TIMEOUT
    ) -> AlgorithmExecution:
        """Returns when the run has completed. Past `timeout` it raises, and the run goes on."""
        run = await self._follow(await self.status(execution), monotonic() + timeout)
        if run.status == "running":
            message = f"{run.algorithm_name} is still running after {timeout:g} s."
            raise AlgorithmTimeoutError(message, {"execution_id": run.execution_id})
        return _completed(run)

    async def cancel(self, execution: str | AlgorithmExecution) -> None:
        """Stops a run, which then has changed nothing."""
        await self._endpoint.json("DELETE", route("/algo/executions", _id_of(execution)))

    async def executions(
        self, limit: int = 20, status: str | None = None
    ) -> list[AlgorithmExecution]:
        """Recent runs, newest first."""
        found = await self._endpoint.get("/algo/executions", limit=limit, status_filter=status)
        return [AlgorithmExecution.from_dict(item) for item in found["executions"]]

    async def results(
        self,
        execution: str | AlgorithmExecution,
        *,
        order: Literal["asc", "desc"] | None = None,
        offset: int = 0,
        limit: int | None = None,
        parquet: bool = False,
    ) -> QueryResult:
        """The rows of a run in mode `stream`. A value for each node comes as label, key, value."""
        path = route("/algo/results", _id_of(execution))
        params = given(order=order, offset=offset, limit=limit)
        return await self._endpoint.rows("GET", path, parquet=parquet, params=params)

    async def save(
        self, execution: str | AlgorithmExecution, name: str, **options: Unpack[SaveOptions]
    ) -> SavedResult:
        """Keeps the rows of a run in mode `stream` on the server, beyond the instance's life."""
        return await self._endpoint.save(name, {"execution_id": _id_of(execution)}, options)

    async def _run(
        self, algorithm: str, parameters: Mapping[str, Any], **options: Any
    ) -> AlgorithmExecution:
        check_keywords(options, FullRunOptions)
        timeout, wait = options.pop("timeout", RUN_TIMEOUT), options.pop("wait", True)
        body = _request(options)
        body.update(parameters=given(**parameters), timeout_ms=server_limit_ms(timeout))
        deadline = monotonic() + timeout
        run = await self._start(algorithm, body, hold=int(min(HOLD, timeout)) if wait else 0)
        if not wait:
            return run
        try:
            run = await self._follow(run, deadline)
        finally:
            # Left alone, a run that nobody waits for would hold the instance's lock.
            if run.status == "running":
                with suppress(GraphOLAPError):
                    await self.cancel(run)
        if run.status == "running":
            # It may have completed just before the cancel.
            run = await self.status(run)
        if run.status != "completed" and monotonic() >= deadline:
            message = f"{algorithm} was stopped after {timeout:g} s. Raise `timeout`."
            raise AlgorithmTimeoutError(message, {"execution_id": run.execution_id})
        return _completed(run)

    async def _start(self, algorithm: str, body: dict[str, Any], hold: int) -> AlgorithmExecution:
        path, patience = route(self._prefix, algorithm), body["timeout_ms"] / 1000
        sent = monotonic()
        try:
            answer = await self._endpoint.json(
                "POST", path, body, params={"wait": hold}, patience=patience
            )
        except BaseException as error:
            if not isinstance(error, Exception):
                with suppress(GraphOLAPError):
                    await self._cancel_unanswered(algorithm, body, sent)
            raise
        return AlgorithmExecution.from_dict(answer)

    async def _cancel_unanswered(self, algorithm: str, body: dict[str, Any], sent: float) -> None:
        """An interrupt came before the run's id. Ours is the one of its kind begun since `sent`."""
        edge_type = body.get("result_edge_type")
        written = edge_type or body.get("result_property")
        for run in await self.executions(status="running"):
            its_written = run.result_edge_type if edge_type else run.result_property
            is_newer = (run.elapsed_ms or 0) / 1000 <= monotonic() - sent
            if is_newer and (run.algorithm_name, its_written) == (algorithm, written):
                await self.cancel(run)

    async def _follow(self, run: AlgorithmExecution, deadline: float) -> AlgorithmExecution:
        """The run as it is when it has ended, or at the deadline."""
        if run.status != "running":
            return run
        pause = FIRST_PAUSE
        with ProgressBar(run.algorithm_name, self._endpoint.http.config.progress) as bar:
            while run.status == "running" and monotonic() < deadline:
                await sleep(pause)
                pause = min(pause * 1.5, LONGEST_PAUSE)
                run = await self.status(run)
                bar.show(run.progress_percent)
        return run


def with_lists(options: Mapping[str, Any]) -> dict[str, Any]:
    return {key: names(value) if key in LISTS else value for key, value in options.items()}


def _request(options: dict[str, Any]) -> dict[str, Any]:
    body = given(**with_lists(options))
    name = body.pop("property_name", None)
    if name is not None and body.setdefault("result_property", name) != name:
        raise TypeError("property_name and result_property mean the same. Pass only one.")
    if "result_property" not in body and "result_edge_type" not in body:
        body.setdefault("mode", "stream")
    return body


def _completed(run: AlgorithmExecution) -> AlgorithmExecution:
    if run.status == "completed":
        return run
    details = {"algorithm_name": run.algorithm_name, "execution_id": run.execution_id}
    raise AlgorithmFailedError(
        run.error_message or f"{run.algorithm_name} was {run.status}.", details
    )


def _id_of(execution: str | AlgorithmExecution) -> str:
    return execution if isinstance(execution, str) else execution.execution_id
