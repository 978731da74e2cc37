"""Every error of the SDK is a `GraphOLAPError`, and every warning a `GraphOLAPWarning`."""

import builtins
from typing import Any


class GraphOLAPError(Exception):
    """`code`, `status_code` and `request_id` are set where the server answered."""

    def __init__(
        self,
        message: str,
        details: dict[str, Any] | None = None,
        *,
        code: str | None = None,
        status_code: int | None = None,
        request_id: str | None = None,
    ) -> None:
        super().__init__(message)
        self.message = message
        self.details = details or {}
        self.code = code
        self.status_code = status_code
        self.request_id = request_id


class UnreachableError(GraphOLAPError):
    """The server gave no answer."""


class AuthenticationError(GraphOLAPError):
    """The server does not know who is calling."""


class PermissionDeniedError(GraphOLAPError):
    """The caller may not do this."""


class ForbiddenError(PermissionDeniedError):
    """The caller lacks the role or the ownership, or is disabled."""


class NotFoundError(GraphOLAPError):
    """There is no such resource, or no longer."""


class AlgorithmNotFoundError(NotFoundError):
    """No algorithm has this name."""


class ValidationError(GraphOLAPError):
    """The request is faulty. `details` has the `field`, or all `errors`."""


class RyugraphError(GraphOLAPError):
    """The Cypher is faulty. `details` has its `line` and `column`, where they are known."""


class ConflictError(GraphOLAPError):
    """The request clashes with the present state."""


class InvalidStateError(ConflictError):
    """The resource is not in the state that this needs."""


class DependencyError(ConflictError):
    """Something else still needs the resource."""


class ConcurrencyLimitError(ConflictError):
    """The caller, or the cluster, has as many instances as it may."""


class RateLimitError(ConcurrencyLimitError):
    """The request came too soon after others."""


class ResourceLockedError(ConflictError):
    """Another algorithm is running on the instance."""

    @property
    def holder_name(self) -> str | None:
        return self.details.get("holder_name")

    @property
    def algorithm(self) -> str | None:
        return self.details.get("algorithm")


class TimeoutError(GraphOLAPError, builtins.TimeoutError):
    """Something took longer than it was allowed."""


class QueryTimeoutError(TimeoutError):
    """The query was stopped."""


class AlgorithmTimeoutError(TimeoutError):
    """The run did not end in time."""


class AlgorithmFailedError(GraphOLAPError):
    """The run failed or was cancelled, and changed nothing."""


class SnapshotFailedError(GraphOLAPError):
    """The export failed or was cancelled."""


class InstanceFailedError(GraphOLAPError):
    """The instance did not start. `code` is its `error_code`."""


class ServerError(GraphOLAPError):
    """The server failed, or its answer made no sense."""


class ServiceUnavailableError(ServerError):
    """Maintenance, an outage, or an instance that is not running."""


class GraphOLAPWarning(UserWarning):
    """The request succeeded, but perhaps not as it was meant."""


class MappingWarning(GraphOLAPWarning):
    """A saved mapping has a flaw, such as a type that loses precision."""


class InstanceWarning(GraphOLAPWarning):
    """A graph was loaded with a flaw."""


class SkippedRowsWarning(InstanceWarning):
    """Some rows of the source are not in the graph."""
