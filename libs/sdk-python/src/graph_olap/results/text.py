"""Values as exact text, for files and pages."""

import json
import math
from base64 import b64encode
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import Any


def text_of(value: Any) -> str:
    """A scalar as the API writes it, and anything nested as JSON."""
    if isinstance(value, str):
        return value
    if value is None or isinstance(value, bool | float):
        return json.dumps(value)
    if isinstance(value, list | dict):
        return json_of(value)
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, datetime):
        return value.isoformat().replace("+00:00", "Z")
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, timedelta):
        return f"P{value.days}DT{value.seconds}S"
    if isinstance(value, bytes):
        return b64encode(value).decode()
    return str(value)


def is_number(value: Any) -> bool:
    if isinstance(value, float):
        return math.isfinite(value)
    return isinstance(value, int | Decimal) and not isinstance(value, bool)


def json_of(value: Any) -> str:
    """Unlike `json.dumps`, this writes a Decimal as a number with all its digits."""
    if isinstance(value, list):
        return f"[{','.join(map(json_of, value))}]"
    if isinstance(value, dict):
        entries = (f"{json_of(text_of(key))}:{json_of(item)}" for key, item in value.items())
        return f"{{{','.join(entries)}}}"
    if value is None or isinstance(value, bool) or is_number(value):
        return text_of(value)
    return json.dumps(text_of(value), ensure_ascii=False)
