import uuid
from asyncio import sleep
from collections.abc import Collection, Mapping
from typing import Any, BinaryIO, TypeVar

import httpx

from graph_olap._encoding import given, plain, to_json
from graph_olap._failures import is_loopback, json_of, no_answer, refusal
from graph_olap._retry import retry_delay
from graph_olap.config import Config
from graph_olap.models import Model
from graph_olap.pagination import PaginatedList

Item = TypeVar("Item", bound=Model)

LARGEST_PAGE = 100


class AsyncHTTPClient:
    """Sends requests as the caller, retries those that are safe to, and raises the SDK's errors."""

    def __init__(self, config: Config) -> None:
        self.config = config
        self._headers = config.headers()
        self._pools: dict[bool, httpx.AsyncClient] = {}

    async def close(self) -> None:
        while self._pools:
            await self._pools.popitem()[1].aclose()

    async def send(
        self,
        method: str,
        path: str,
        body: object = None,
        *,
        params: Mapping[str, Any] | None = None,
        headers: Mapping[str, str] | None = None,
        repeatable: bool = False,
        timeout: float | None = None,
        patience: float = 0,
        accepted: Collection[int] = (),
        stream: bool = False,
    ) -> httpx.Response:
        """
        `path` is under the API's address, so credentials go nowhere else. `patience` is how long
        the server may take on purpose. `accepted` statuses are answers, not failures. With `stream`
        the caller reads the body, and closes the response.
        """
        url = httpx.URL(self.config.api_url + path)
        pool = self._pool_for(url)
        timeout = timeout or self.config.timeout
        request = pool.build_request(
            method,
            url,
            content=None if body is None else to_json(body),
            params=plain(given(**params), "") if params else None,
            headers={"Content-Type": "application/json", **(headers or {})},
            timeout=httpx.Timeout(timeout, read=timeout + patience),
        )
        attempt = 0
        while True:
            outcome: httpx.Response | httpx.RequestError
            try:
                outcome = await pool.send(request, stream=stream)
                if outcome.is_success or outcome.status_code in accepted:
                    return outcome
                await outcome.aread()
            except httpx.RequestError as error:
                outcome = error
            delay = retry_delay(outcome, attempt, repeatable or method == "GET")
            if delay is None or attempt >= self.config.max_retries:
                break
            attempt += 1
            await sleep(delay)
        if isinstance(outcome, httpx.Response):
            raise refusal(outcome)
        raise no_answer(outcome, url) from outcome

    async def json(self, method: str, path: str, body: object = None, **options: Any) -> Any:
        """The whole answer."""
        return json_of(await self.send(method, path, body, **options))

    async def data(self, method: str, path: str, body: object = None, **options: Any) -> Any:
        """The answer out of its envelope."""
        return (await self.json(method, path, body, **options))["data"]

    async def get(self, path: str, **params: Any) -> Any:
        return await self.data("GET", path, params=params)

    async def report(self, path: str) -> Any:
        """The answer of a health route, for which a 503 is an answer too."""
        response = await self.send("GET", path, accepted=[503])
        answer = json_of(response)
        if "error" in answer:
            raise refusal(response)
        return answer

    async def put(self, path: str, body: object) -> Any:
        return await self.data("PUT", path, body, repeatable=True)

    async def create(self, path: str, body: object, **options: Any) -> Any:
        """Every try carries the same key, so the server creates only once."""
        key = {"Idempotency-Key": str(uuid.uuid4())}
        return await self.data("POST", path, body, headers=key, repeatable=True, **options)

    async def download(self, path: str, file: BinaryIO) -> None:
        response = await self.send("GET", path, stream=True)
        try:
            async for chunk in response.aiter_bytes():
                file.write(chunk)
        except httpx.RequestError as error:
            raise no_answer(error, response.url) from error
        finally:
            await response.aclose()

    async def pages(
        self,
        model: type[Item],
        path: str,
        offset: int = 0,
        limit: int | None = None,
        **filters: Any,
    ) -> PaginatedList[Item]:
        """Fetches as many pages as `limit` takes; without it, all."""
        # By id, since a resource created meanwhile pushes one that was seen onto the next page.
        found: dict[object, Item] = {}
        position = offset
        while True:
            size = LARGEST_PAGE if limit is None else min(LARGEST_PAGE, limit - len(found))
            params = {**filters, "offset": position, "limit": size}
            page = await self.json("GET", path, params=params)
            for item in page["data"]:
                found[item.get("id") or item["username"]] = model.from_dict(item)
            position += len(page["data"])
            total = page["meta"]["total"]
            if len(found) == limit or position >= total or not page["data"]:
                return PaginatedList(list(found.values()), total, offset, limit)

    def _pool_for(self, url: httpx.URL) -> httpx.AsyncClient:
        direct = is_loopback(url)
        if direct not in self._pools:
            # Given a transport, httpx leaves the environment's proxies aside.
            transport = httpx.AsyncHTTPTransport() if direct else None
            self._pools[direct] = httpx.AsyncClient(headers=self._headers, transport=transport)
        return self._pools[direct]
