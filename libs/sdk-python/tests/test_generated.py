"""With UPDATE_SDK=1 these rewrite the generated files, in this order, before comparing them."""

import os

from blocking_client import blocking_files
from native_methods import FILE, native_methods

REMEDY = "is out of date. Run: npm run sdk:python"


def check(path, expected):
    if os.environ.get("UPDATE_SDK"):
        path.write_text(expected, encoding="utf-8")
    assert path.read_text(encoding="utf-8") == expected, f"{path} {REMEDY}"


def test_there_is_a_method_for_each_algorithm_of_the_registry(conn):
    check(FILE, native_methods(conn.algo.algorithms()))


def test_the_blocking_client_follows_the_asyncio_one():
    files = blocking_files()
    assert "client.py" in {path.name for path in files}
    for path, expected in files.items():
        check(path, expected)
