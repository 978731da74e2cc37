"""Turns what went wrong with a request into the SDK's exceptions."""

import ipaddress
from typing import Any

import httpx

from graph_olap import exceptions as errors

_BY_CODE: dict[str, type[errors.GraphOLAPError]] = {
    "ALGORITHM_FAILED": errors.AlgorithmFailedError,
    "ALGORITHM_NOT_FOUND": errors.AlgorithmNotFoundError,
    "ALGORITHM_TIMEOUT": errors.AlgorithmTimeoutError,
    "CONCURRENCY_LIMIT_EXCEEDED": errors.ConcurrencyLimitError,
    "INVALID_STATE": errors.InvalidStateError,
    "QUERY_TIMEOUT": errors.QueryTimeoutError,
    "RESOURCE_HAS_DEPENDENCIES": errors.DependencyError,
    "RESOURCE_LOCKED": errors.ResourceLockedError,
    "RYUGRAPH_ERROR": errors.RyugraphError,
    "VALIDATION_FAILED": errors.ValidationError,
}

_BY_STATUS: dict[int, type[errors.GraphOLAPError]] = {
    400: errors.ValidationError,
    401: errors.AuthenticationError,
    403: errors.ForbiddenError,
    404: errors.NotFoundError,
    408: errors.TimeoutError,
    409: errors.ConflictError,
    422: errors.ValidationError,
    429: errors.RateLimitError,
    503: errors.ServiceUnavailableError,
}

NEVER_SENT = (httpx.ConnectError, httpx.ConnectTimeout, httpx.PoolTimeout, httpx.ProxyError)


def is_loopback(url: httpx.URL) -> bool:
    try:
        return ipaddress.ip_address(url.host).is_loopback
    except ValueError:
        return url.host == "localhost" or url.host.endswith(".localhost")


def json_of(response: httpx.Response) -> Any:
    try:
        return response.json()
    except ValueError:
        raise errors.ServerError(_foreign(response), status_code=response.status_code) from None


def refusal(response: httpx.Response) -> errors.GraphOLAPError:
    status = response.status_code
    try:
        error = response.json()["error"]
        code, message, details = error["code"], error["message"], error.get("details")
    except (ValueError, LookupError, TypeError):
        code, message, details = None, _foreign(response), None
    fallback = errors.ServerError if status >= 500 else errors.GraphOLAPError
    kind = _BY_CODE.get(str(code)) or _BY_STATUS.get(status, fallback)
    request_id = response.headers.get("X-Request-ID")
    return kind(message, details, code=code, status_code=status, request_id=request_id)


def no_answer(error: httpx.RequestError, url: httpx.URL) -> errors.GraphOLAPError:
    server = _origin(url)
    cause = str(error) or type(error).__name__
    if isinstance(error, NEVER_SENT):
        remedy = "Start it with `graph-olap up`, or set" if is_loopback(url) else "Check"
        return errors.UnreachableError(
            f"Graph OLAP does not answer at {server} ({cause}). {remedy} GRAPH_OLAP_API_URL."
        )
    doubt = "The request may still have been carried out."
    if isinstance(error, httpx.TimeoutException):
        return errors.TimeoutError(f"{server} did not answer in time. {doubt} Raise `timeout`.")
    return errors.UnreachableError(f"The connection to {server} broke ({cause}). {doubt}")


def _foreign(response: httpx.Response) -> str:
    return (
        f"{_origin(response.url)} answered {response.status_code}, but not as Graph OLAP does: "
        f"{response.text[:200]!r}. Check the address, and any proxy before it."
    )


def _origin(url: httpx.URL) -> str:
    return f"{url.scheme}://{url.netloc.decode()}"
