"""Usage: vector_peer.py <kernel> <folder> <settings as JSON>

Serves one kernel as peer.py does. Each has a module of its own, which reads its input and warms up
whatever is compiled on first use before the clock starts.
"""

import importlib
import json
import sys
from pathlib import Path

from peer import serve


def main(name: str, folder: str, settings: str) -> None:
    adapter = importlib.import_module(f"{name}_peer")
    serve({name: adapter.kernel(Path(folder), json.loads(settings))}, Path(folder))


if __name__ == "__main__":
    main(*sys.argv[1:])
