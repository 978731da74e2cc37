"""Prints the path of a Python that has the pinned packages, installing them if need be.

Runs on whatever Python the machine has, so it uses the standard library alone.
"""

import fcntl
import hashlib
import subprocess
import sys
from importlib import metadata
from pathlib import Path

from lifeline import end_with_parent

REQUIREMENTS = Path(__file__).with_name("requirements.txt")
OLDEST_PYTHON = (3, 11)


def has_requirements() -> bool:
    pins = (line.split("==") for line in REQUIREMENTS.read_text().split())
    try:
        return all(metadata.version(name) == version for name, version in pins)
    except metadata.PackageNotFoundError:
        return False


def run(step: str, *command: str) -> None:
    ended = subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False
    )
    if ended.returncode != 0:
        output = (ended.stderr or ended.stdout).strip().splitlines()
        sys.exit(f"{step} failed: {' '.join(output[-3:])}")


def make_environment(cache: Path) -> Path:
    identity = REQUIREMENTS.read_text() + sys.executable + sys.version
    folder = cache / hashlib.sha256(identity.encode()).hexdigest()[:12]
    python, finished = folder / "bin" / "python", folder / "finished"
    cache.mkdir(parents=True, exist_ok=True)
    # Instances share the folder. The system frees this lock if its holder is killed, and the
    # next one to take it finds no mark and starts afresh.
    with folder.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (finished.exists() and python.exists()):
            run("python -m venv", sys.executable, "-m", "venv", "--clear", str(folder))
            # Compiling all of SciPy would take longer than the rest; imports compile what is used.
            options = ["--no-compile", "--only-binary=:all:", "--disable-pip-version-check"]
            install = [str(python), "-m", "pip", "install", "--retries=2", *options]
            run("pip install", *install, "--requirement", str(REQUIREMENTS))
            finished.touch()
    return python


def main() -> None:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"{sys.executable} is Python {sys.version.split()[0]}, which is too old")
    end_with_parent()
    print(sys.executable if has_requirements() else make_environment(Path(sys.argv[1])))


if __name__ == "__main__":
    main()
