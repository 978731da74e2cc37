"""Describes the allowed functions from their own signatures and docstrings."""

import inspect
import math
import re
from typing import Any

from allow_list import Function
from per_node import PER_NODE_FUNCTIONS

SECTION_HEADING = re.compile(r"^(\w[\w ]*):?\n-{3,}\n", re.MULTILINE)
UNINDENTED_LINE = re.compile(r"\n(?=\S)")


def describe(function: Function) -> dict[str, Any]:
    introduction, *rest = SECTION_HEADING.split(inspect.getdoc(function.call) or "")
    sections = dict(zip(rest[::2], rest[1::2], strict=True))
    documented = _documented_parameters(sections.get("Parameters", ""))
    returns = _one_line(sections.get("Returns") or sections.get("Yields") or "")
    return {
        "name": function.name,
        "category": function.category,
        "description": _one_line(introduction.split("\n\n")[0]) or function.name,
        "long_description": introduction.strip(),
        "returns": returns,
        "supports_write_back": function.name in PER_NODE_FUNCTIONS,
        "parameters": [
            _describe_parameter(parameter, *documented.get(name, ("", "")))
            for name, parameter in function.parameters.items()
        ],
    }


def _describe_parameter(parameter: inspect.Parameter, kind: str, text: str) -> dict[str, Any]:
    default = parameter.default
    is_plain = isinstance(default, int | str) or (
        isinstance(default, float) and math.isfinite(default)
    )
    return {
        "name": parameter.name,
        "type": kind or (type(default).__name__ if is_plain else "any"),
        "required": default is parameter.empty,
        "default": default if is_plain else None,
        "description": text,
    }


def _documented_parameters(section: str) -> dict[str, tuple[str, str]]:
    """Reads entries of the form `a, b : type`, each followed by indented text."""
    documented = {}
    for entry in UNINDENTED_LINE.split(section.strip()):
        heading, _, text = entry.partition("\n")
        names, _, kind = heading.partition(":")
        kind = re.split(r",? *\(?\b(?:optional|default)", kind)[0].strip()
        for name in names.split(","):
            documented[name.strip()] = (kind, _one_line(text))
    return documented


def _one_line(text: str) -> str:
    return " ".join(text.split())
