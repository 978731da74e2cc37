"""Puts a picture or a table before the user: in the notebook, or else in a file or terminal."""

from __future__ import annotations

import os
import sys
import tempfile
import webbrowser
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from graph_olap.results import QueryResult

from .graph_part import read_part
from .picture import MAX_EDGES, MAX_NODES, Style, page_of, property_names
from .result_table import result_html, result_text

if TYPE_CHECKING:
    from .graph_part import Queryable

__all__ = ["Style", "show_graph", "show_result"]


def show_graph(
    conn: Queryable,
    *,
    color: str | None = None,
    size: str | None = None,
    label: str | None = None,
    color_scale: Literal["categories", "gradient"] | None = None,
    max_nodes: int = 1_500,
    max_edges: int = 10_000,
    height: int = 620,
    path: str | os.PathLike[str] | None = None,
) -> Path | None:
    """Draws an instance's graph or, past `max_nodes` or `max_edges`, its best-connected part.

    `color`, `size` and `label` name node properties. With `path`, or outside a notebook,
    the picture is saved as an HTML file, whose path is returned.
    """
    if not (2 <= max_nodes <= MAX_NODES and 1 <= max_edges <= MAX_EDGES):
        raise ValueError(f"max_nodes is 2 to {MAX_NODES:,}, and max_edges 1 to {MAX_EDGES:,}.")
    schema = conn.get_schema()
    style = Style(color, size, label, color_scale)
    style.check(name for t in schema.node_tables for name in (t.primary_key, *t.properties))
    elements, note = read_part(conn, schema, max_nodes, max_edges)
    return _present(page_of(elements, style, note), note, height, path)


def show_result(
    result: QueryResult,
    max_rows: int,
    style: Style,
    height: int,
    path: str | os.PathLike[str] | None,
) -> Path | None:
    if result.has_graph_columns:
        elements = result.elements()
        if elements.nodes or elements.edges:
            style.check(property_names(elements))
        note = "The result was cut short by max_rows." if result.truncated else ""
        return _present(page_of(elements, style, note), note, height, path)
    if style != Style() or path is not None:
        raise ValueError(
            f"There is nothing to draw in the columns {', '.join(result.columns)}. "
            "Return whole nodes and relationships, as in MATCH (a)-[r]->(b) RETURN a, r, b."
        )
    if _in_notebook():
        _display(result_html(result, max_rows), result_text(result, max_rows))
    else:
        print(result_text(result, max_rows))
    return None


def _present(page: str, note: str, height: int, path: str | os.PathLike[str] | None) -> Path | None:
    if path is None and _in_notebook():
        # Without allow-same-origin, the page cannot reach the notebook or its server.
        frame = (
            f'<iframe title="Graph" sandbox="allow-scripts" srcdoc="{escape(page)}" '
            f'style="box-sizing:border-box;width:100%;height:{int(height)}px;'
            'border:1px solid #e2e8f0;border-radius:8px"></iframe>'
        )
        _display(frame, f"An interactive picture of a graph. {note}".strip())
        return None
    file = _new_file() if path is None else Path(path).resolve()
    file.write_text(page, encoding="utf-8")
    print(f"{note} Saved the picture as {file}".strip(), file=sys.stderr)
    if path is None and _has_desktop():
        webbrowser.open(file.as_uri())
    return file


def _new_file() -> Path:
    descriptor, name = tempfile.mkstemp(prefix="graph-", suffix=".html")
    os.close(descriptor)
    return Path(name)


def _has_desktop() -> bool:
    """Without a display, `webbrowser` would hand the terminal to a text browser."""
    has_display = "DISPLAY" in os.environ or "WAYLAND_DISPLAY" in os.environ
    return sys.stdout.isatty() and (has_display or sys.platform in ("darwin", "win32"))


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def _display(html: str, text: str) -> None:
    sys.modules["IPython"].display.display({"text/html": html, "text/plain": text}, raw=True)
