"""Usage: peer.py <library> <folder of edges> <job as JSON>

Builds the graph and prints a line. Then, for each kernel named on standard input, runs it, prints
its times, saves its answer in the folder, and prints another line.
"""

import importlib
import json
import sys
import time
from pathlib import Path

import numpy as np
from job import Job, Kernel, read_edges


def measure(kernel: Kernel, answer_file: Path | None) -> None:
    wall, cpu = time.perf_counter(), time.process_time()
    result = kernel.run()
    times = {"wall": time.perf_counter() - wall, "cpu": time.process_time() - cpu}
    print(json.dumps(times), flush=True)
    if answer_file:
        np.asarray(kernel.answer(result), dtype=np.float64).tofile(answer_file)


def main(library: str, folder: str, job: str) -> None:
    adapter = importlib.import_module(f"{library}_kernels")
    kernels: dict[str, Kernel] = adapter.kernels(read_edges(Path(folder)), Job(**json.loads(job)))
    serve(kernels, Path(folder))


def serve(kernels: dict[str, Kernel], folder: Path) -> None:
    answered: set[str] = set()
    print("ready", flush=True)
    for name in map(str.strip, sys.stdin):
        measure(kernels[name], None if name in answered else folder / "answer")
        answered.add(name)
        print("ready", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
