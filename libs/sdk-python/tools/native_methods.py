"""Writes a typed method for each algorithm that `GET /algo/algorithms` describes."""

import textwrap
from typing import Any

from generated import PACKAGE, tidy

Info = dict[str, Any]

FILE = PACKAGE / "aio" / "instance" / "native_methods.py"
HEADER = """\
# Generated from the algorithm registry by tools/native_methods.py.
from collections.abc import Mapping, Sequence
from typing import Any

from typing_extensions import Unpack

from graph_olap.aio.instance.runs import AsyncRuns
from graph_olap.models import AlgorithmExecution
from graph_olap.options import FullRunOptions, Key, RunOptions


class AsyncNativeMethods(AsyncRuns):
"""
TYPES = {
    "int": "int",
    "float": "float",
    "bool": "bool",
    "string": "str",
    "list": "Sequence[str]",
    "objects": "Sequence[Mapping[str, Any]]",
    "ints": "Sequence[int]",
    "floats": "Sequence[float]",
}
TARGETS = ["node_label", "property_name", "edge_type"]
SECOND_NAMES = {"damping_factor": "damping"}
DOCSTRING_WIDTH = 92


def native_methods(algorithms: list[Info]) -> str:
    in_order = sorted(algorithms, key=lambda info: info["name"])
    return tidy(HEADER + textwrap.indent("\n".join(map(_method, in_order)), "    "))


def _method(info: Info) -> str:
    parameters = info["parameters"]
    required = [_argument(one) for one in parameters if one["required"]]
    keywords = [_argument(one) for one in parameters if not one["required"]]
    values = {one["name"]: one["name"] for one in parameters}
    for name in SECOND_NAMES.keys() & values.keys():
        second = SECOND_NAMES[name]
        keywords.append(f"{second}: float | None = None")
        values[name] = f"{name} if {second} is None else {second}"

    # What may be given by position: the required parameters, or else where the values go.
    targets = TARGETS if info["supports_write_back"] and not required else []
    arguments = [
        "self",
        *required,
        *(f"{name}: str | None = None" for name in targets),
        *(["*", *keywords] if keywords else []),
        f"**options: Unpack[{'RunOptions' if targets else 'FullRunOptions'}]",
    ]
    params = "{" + ", ".join(f'"{name}": {value}' for name, value in values.items()) + "}"
    call = (
        f'self.run("{info["name"]}", {", ".join(targets)}, params={params}, **options)'
        if targets
        else f'self._run("{info["name"]}", {params}, **options)'
    )
    body = textwrap.indent(f"{_docstring(info)}\nreturn await {call}\n", "    ")
    return f"async def {info['name']}({', '.join(arguments)}) -> AlgorithmExecution:\n{body}"


def _argument(parameter: Info) -> str:
    name, default = parameter["name"], parameter["default"]
    kind = TYPES[parameter["type"]]
    if name.endswith(("_id", "_ids")):
        kind = kind.replace("str", "Key")
    if parameter["required"]:
        return f"{name}: {kind}"
    if isinstance(default, list):
        default = tuple(default)
    return f"{name}: {kind}{' | None' if default is None else ''} = {default!r}"


def _docstring(info: Info) -> str:
    lines = textwrap.wrap(f"{info['description']} {info['returns']}", DOCSTRING_WIDTH)
    if info["parameters"]:
        lines.append("")
    for one in info["parameters"]:
        text = f"{one['name']}: {one['description']}"
        lines += textwrap.wrap(text, DOCSTRING_WIDTH, subsequent_indent="    ")
    return "\n".join(['"""', *lines, '"""'])
