"""`conn.show` for both kinds of connection. The drawing code itself makes blocking queries."""

import asyncio
from pathlib import Path
from typing import TYPE_CHECKING, Any

from graph_olap.http import HTTPClient

if TYPE_CHECKING:
    from graph_olap.aio.instance.connection import AsyncInstanceConnection
    from graph_olap.instance.connection import InstanceConnection


def draw(conn: "InstanceConnection", options: dict[str, Any]) -> Path | None:
    from graph_olap.display import show_graph

    return show_graph(conn, **options)


async def async_draw(conn: "AsyncInstanceConnection", options: dict[str, Any]) -> Path | None:
    from graph_olap.instance.connection import InstanceConnection

    http = HTTPClient(conn.config)
    try:
        return await asyncio.to_thread(draw, InstanceConnection(http, conn.instance), options)
    finally:
        http.close()
