"""Writes the blocking client from the asyncio one: `python tools/blocking_client.py`."""

import re
from pathlib import Path

from generated import PACKAGE, tidy

SOURCE = PACKAGE / "aio"

REWRITES = [
    (r"\bgraph_olap\.aio\b", "graph_olap"),
    (r"\bfrom asyncio import sleep\b", "from time import sleep"),
    (r"\b(async |await |async_|Async(?=[A-Z]))", ""),
    (r"\b__a(enter|exit)__\b", r"__\1__"),
    (r"\ba(close|read|iter_bytes)\b", r"\1"),
    (r"\A# Generated.*\n", ""),
]


def blocking_files() -> dict[Path, str]:
    files = {}
    for source in sorted(set(SOURCE.rglob("*.py")) - {SOURCE / "__init__.py"}):
        name = source.relative_to(SOURCE)
        text = source.read_text(encoding="utf-8")
        for pattern, replacement in REWRITES:
            text = re.sub(pattern, replacement, text)
        header = f"# Generated from aio/{name.as_posix()} by tools/blocking_client.py.\n"
        files[PACKAGE / name] = tidy(header + text)
    return files


if __name__ == "__main__":
    for path, content in blocking_files().items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(content, encoding="utf-8")
