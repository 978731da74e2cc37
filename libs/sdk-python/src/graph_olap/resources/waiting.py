# Generated from aio/resources/waiting.py by tools/blocking_client.py.
import math
from collections.abc import Collection
from time import monotonic, sleep
from typing import Any

from graph_olap._feedback import ProgressBar
from graph_olap.exceptions import TimeoutError
from graph_olap.http import HTTPClient
from graph_olap.models import Progress
from graph_olap.options import OnProgress

LONGEST_HOLD = 25
# Keeps the loop from spinning against a server that answers early, as one that is stopping does.
PAUSE = 0.05


def wait_while(
    statuses: Collection[str],
    http: HTTPClient,
    path: str,
    title: str,
    timeout: float,
    poll_interval: float,
    on_progress: OnProgress | None,
) -> dict[str, Any]:
    """
    The resource at `path`, once its status is none of `statuses`. The server answers as soon as
    that is so: `poll_interval` only sets how often progress is reported.
    """
    deadline = monotonic() + timeout
    with ProgressBar(title, http.config.progress) as bar:
        is_watched = bar.shown or on_progress is not None
        longest = min(poll_interval, LONGEST_HOLD) if is_watched else LONGEST_HOLD
        while True:
            hold = math.ceil(max(0, min(longest, deadline - monotonic())))
            resource: dict[str, Any] = http.data("GET", path, params={"wait": hold}, patience=hold)
            if is_watched:
                progress = Progress.from_dict(http.get(f"{path}/progress"))
                bar.show(progress.progress_percent, progress.phase)
                if on_progress:
                    on_progress(progress.phase, progress.completed_steps, progress.total_steps)
            if resource["status"] not in statuses:
                return resource
            if monotonic() >= deadline:
                raise TimeoutError(
                    f"{title} is still {resource['status']} after {timeout:g} s. "
                    "Allow it a longer timeout.",
                    {"id": resource["id"], "status": resource["status"]},
                )
            sleep(PAUSE)
