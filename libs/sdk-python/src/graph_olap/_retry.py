"""The one place that decides whether a request is sent again."""

import random
from datetime import datetime, timezone
from email.utils import parsedate_to_datetime

import httpx

from graph_olap._failures import NEVER_SENT

FIRST_DELAY = 0.25
LONGEST_DELAY = 30.0


def retry_delay(
    outcome: httpx.Response | httpx.RequestError, attempt: int, repeatable: bool
) -> float | None:
    """Seconds until the next try, or None. What may have had an effect must be `repeatable`."""
    backoff = min(FIRST_DELAY * 2.0**attempt, LONGEST_DELAY) * random.uniform(0.5, 1)
    if isinstance(outcome, NEVER_SENT):
        return backoff
    if isinstance(outcome, httpx.RequestError):
        # After a timeout the server is still at work, and a repeat would double its load.
        return backoff if repeatable and not isinstance(outcome, httpx.TimeoutException) else None
    was_turned_away = outcome.status_code == 429
    if not (was_turned_away or (repeatable and outcome.status_code in (502, 503, 504))):
        return None
    asked = _retry_after(outcome)
    if asked is None:
        return None if was_turned_away else backoff
    return asked if asked <= LONGEST_DELAY else None


def _retry_after(response: httpx.Response) -> float | None:
    value = response.headers.get("Retry-After", "")
    if value.isdecimal():
        return float(value)
    try:
        return max(0.0, (parsedate_to_datetime(value) - datetime.now(timezone.utc)).total_seconds())
    except (ValueError, TypeError):
        return None
