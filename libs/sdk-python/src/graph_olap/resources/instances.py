# Generated from aio/resources/instances.py by tools/blocking_client.py.
from datetime import datetime, timedelta, timezone
from typing import Any

from typing_extensions import Unpack

from graph_olap._encoding import check_keywords, gateway_route, given, id_of, route
from graph_olap._feedback import warn_of_instance
from graph_olap.exceptions import GraphOLAPError, InstanceFailedError, InvalidStateError
from graph_olap.instance.connection import InstanceConnection
from graph_olap.models import Instance, InstanceEvent, InstanceProgress, Mapping, Snapshot
from graph_olap.options import InstanceOptions, Lifecycle, ListOptions, OnProgress
from graph_olap.pagination import PaginatedList
from graph_olap.resources.base import ApiResource
from graph_olap.resources.waiting import wait_while

PATH = "/api/instances"
UNDER_WAY = ("waiting_for_snapshot", "starting")


class InstanceResource(ApiResource):
    """Graph databases, each loaded from a snapshot."""

    def list(
        self,
        snapshot_id: int | Snapshot | None = None,
        *,
        status: str | None = None,
        **filters: Unpack[ListOptions],
    ) -> PaginatedList[Instance]:
        check_keywords(filters, ListOptions)
        own = given(snapshot_id=id_of(snapshot_id, "snapshot"), status=status)
        return self._http.pages(Instance, PATH, **own, **filters)

    def get(self, instance_id: int | Instance) -> Instance:
        return Instance.from_dict(self._http.get(route(PATH, instance_id)))

    def create(
        self,
        mapping_id: int | Mapping | Snapshot | None = None,
        name: str = "Instance",
        wrapper_type: str | None = None,
        **options: Unpack[InstanceOptions],
    ) -> Instance:
        """Starts an instance of a mapping, a `Snapshot` or a `snapshot_id`, and returns at once."""
        check_keywords(options, InstanceOptions)
        body = given(name=name, wrapper_type=wrapper_type, **options)
        if isinstance(mapping_id, Snapshot):
            body["snapshot_id"] = mapping_id.id
        else:
            snapshot_id = id_of(options.get("snapshot_id"), "snapshot")
            body |= given(mapping_id=id_of(mapping_id, "mapping"), snapshot_id=snapshot_id)
        return Instance.from_dict(self._http.create(PATH, body))

    def create_and_wait(
        self,
        mapping_id: int | Mapping | Snapshot | None = None,
        name: str = "Instance",
        wrapper_type: str | None = None,
        *,
        timeout: float = 900,
        poll_interval: float = 1,
        on_progress: OnProgress | None = None,
        **options: Unpack[InstanceOptions],
    ) -> Instance:
        instance = self.create(mapping_id, name, wrapper_type, **options)
        return self.wait_until_running(instance, timeout, poll_interval, on_progress)

    create_from_mapping = create
    create_from_mapping_and_wait = create_and_wait

    def wait_until_running(
        self,
        instance_id: int | Instance,
        timeout: float = 900,
        poll_interval: float = 1,
        on_progress: OnProgress | None = None,
    ) -> Instance:
        """Warns of rows that were skipped in loading."""
        path, title = route(PATH, instance_id), f"Instance {id_of(instance_id, 'instance')}"
        instance = Instance.from_dict(
            wait_while(UNDER_WAY, self._http, path, title, timeout, poll_interval, on_progress)
        )
        if instance.status != "running":
            message = f"{title} failed: {instance.error_message or f'it is {instance.status}.'}"
            raise InstanceFailedError(message, {"id": instance.id}, code=instance.error_code)
        warn_of_instance(instance)
        return instance

    def connect(self, instance_id: int | Instance) -> InstanceConnection:
        """Closing this connection leaves the instance running."""
        instance = self.get(instance_id)
        if instance.status != "running":
            remedy = instance.error_message or "Call wait_until_running first."
            raise InvalidStateError(
                f"Instance {instance.id} is {instance.status}, not running. {remedy}",
                {"current_state": instance.status, "required_state": "running"},
            )
        return InstanceConnection(self._http, instance)

    def terminate(self, instance_id: int | Instance) -> None:
        """Ends it, and its written results with it. Its snapshot stays."""
        self._http.send("DELETE", route(PATH, instance_id))

    def update(
        self,
        instance_id: int | Instance,
        *,
        name: str | None = None,
        description: str | None = None,
    ) -> Instance:
        return self._put(route(PATH, instance_id), given(name=name, description=description))

    def update_cpu(self, instance_id: int | Instance, cpu_cores: int) -> Instance:
        return self._put(route(PATH, instance_id, "cpu"), {"cpu_cores": cpu_cores})

    def update_memory(self, instance_id: int | Instance, memory_gb: int) -> Instance:
        """Memory only grows."""
        return self._put(route(PATH, instance_id, "memory"), {"memory_gb": memory_gb})

    def set_lifecycle(self, instance_id: int | Instance, **changes: Unpack[Lifecycle]) -> Instance:
        """What is left out stays, None clears, and a new `ttl` counts from now."""
        check_keywords(changes, Lifecycle)
        return self._put(route(PATH, instance_id, "lifecycle"), changes)

    def extend_ttl(self, instance_id: int | Instance, hours: float = 24) -> Instance:
        """Moves its expiry, if it has one, this much later."""
        instance = self.get(instance_id)
        if instance.expires_at is None:
            return instance
        remaining = instance.expires_at + timedelta(hours=hours) - datetime.now(timezone.utc)
        return self.set_lifecycle(instance, ttl=f"PT{round(remaining.total_seconds())}S")

    def get_progress(self, instance_id: int | Instance) -> InstanceProgress:
        path = route(PATH, instance_id, "progress")
        return InstanceProgress.from_dict(self._http.get(path))

    def list_events(
        self, instance_id: int | Instance, *, offset: int = 0, limit: int | None = None
    ) -> PaginatedList[InstanceEvent]:
        """Its starts, crashes and resizes, newest first."""
        path = route(PATH, instance_id, "events")
        return self._http.pages(InstanceEvent, path, offset, limit)

    def get_user_status(self) -> dict[str, int]:
        """The caller's `active_instances`, `per_user_limit` and `available_slots`."""
        return dict(self._http.get(f"{PATH}/user/status"))

    def get_health(self, instance_id: int | Instance, *, timeout: float = 5) -> dict[str, Any]:
        """Asks the instance itself."""
        connection = self.connect(instance_id)
        path = f"{gateway_route(connection.instance_url)}/health"
        return dict(self._http.json("GET", path, timeout=timeout))

    def check_health(self, instance_id: int | Instance, *, timeout: float = 5) -> bool:
        try:
            health = self.get_health(instance_id, timeout=timeout)
        except GraphOLAPError:
            return False
        return bool(health["status"] == "healthy")

    def _put(self, path: str, body: object) -> Instance:
        return Instance.from_dict(self._http.put(path, body))
