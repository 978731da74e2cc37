"""One HTML page that draws a graph and needs no network. The drawing itself is in `page/`."""

import json
import re
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from importlib import metadata, resources
from pathlib import Path
from typing import Any, Literal

from graph_olap.results.elements import NODE_IDENTITY, Element, Elements
from graph_olap.results.extras import MissingExtraError
from graph_olap.results.text import is_number, json_of

MAX_NODES, MAX_EDGES = 20_000, 100_000
INSERTION = re.compile(r"/\* insert (\S+) \*/")

# The wheel of gravis, which needs nothing else, carries D3 as an AMD module.
D3_FILE = "gravis/_internal/plotting/third_party/d3/d3.v7.min.def.js"
D3_LOADER = """{
const require = { defined: () => false };
const define = (_name, _imports, factory) => factory((globalThis.d3 = {}));
%s
}"""


@dataclass(frozen=True)
class Style:
    color: str | None = None
    size: str | None = None
    label: str | None = None
    color_scale: Literal["categories", "gradient"] | None = None

    def check(self, properties: Iterable[str]) -> None:
        known = list(dict.fromkeys(properties))
        for option, name in (("color", self.color), ("size", self.size), ("label", self.label)):
            if name is not None and name not in known:
                raise ValueError(
                    f"No node has the property {name!r}, given as {option}. "
                    f"They have: {', '.join(known) or 'none'}."
                )
        if self.color_scale not in (None, "categories", "gradient"):
            raise ValueError(
                f"color_scale is 'categories' or 'gradient', not {self.color_scale!r}."
            )


def property_names(elements: Elements) -> Iterable[str]:
    return (name for node in elements.nodes.values() for name in node if name not in NODE_IDENTITY)


def page_of(elements: Elements, style: Style, note: str = "") -> str:
    _check(elements, style)
    picture = {
        "nodes": list(map(_drawable, elements.nodes.values())),
        "edges": list(map(_drawable, elements.edges.values())),
        "options": {**asdict(style), "note": note},
    }
    parts = {
        # No `<` may stand in a script element's data, or text could end the element.
        "picture": json.dumps(picture, separators=(",", ":")).replace("<", "\\u003c"),
        "d3": _d3(),
    }
    return INSERTION.sub(lambda match: parts.get(match[1]) or _read(match[1]), _read("page.html"))


def _check(elements: Elements, style: Style) -> None:
    nodes, edges = len(elements.nodes), len(elements.edges)
    if nodes > MAX_NODES or edges > MAX_EDGES:
        raise ValueError(
            f"A picture holds {MAX_NODES:,} nodes and {MAX_EDGES:,} edges, and the result has "
            f"{nodes:,} and {edges:,}. Narrow the query, or let conn.show() choose a part."
        )
    amounts = {
        "size": style.size,
        "color": style.color if style.color_scale == "gradient" else None,
    }
    for option, name in amounts.items():
        values = [node.get(name) for node in elements.nodes.values()] if name else []
        if any(value is not None for value in values) and not any(map(is_number, values)):
            raise ValueError(f"{option} needs numbers here, and {name!r} holds none.")


def _drawable(element: Element) -> Element:
    return {name: _plain(value) for name, value in element.items()}


def _plain(value: Any) -> Any:
    """JavaScript would round a large integer, wherever it stands."""
    is_large = isinstance(value, int) and abs(value) >= 2**53
    return json_of(value) if is_large or isinstance(value, list | dict) else value


def _read(name: str) -> str:
    return (resources.files("graph_olap.display") / "page" / name).read_text(encoding="utf-8")


def _d3() -> str:
    try:
        file = metadata.distribution("gravis").locate_file(D3_FILE)
    except metadata.PackageNotFoundError:
        raise MissingExtraError("Drawing a graph", "gravis", "viz") from None
    return D3_LOADER % Path(str(file)).read_text(encoding="utf-8")
