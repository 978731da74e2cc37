import subprocess
import sys
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1] / "src" / "graph_olap"


def tidy(source: str) -> str:
    """As ruff leaves it, so that generated files pass the same checks as the others."""
    as_file = ["--quiet", "--stdin-filename", str(PACKAGE / "generated.py")]
    for step in (["check", "--select", "I", "--fix"], ["format"]):
        command = [sys.executable, "-m", "ruff", *step, *as_file]
        source = subprocess.check_output(command, input=source, encoding="utf-8")
    return source
