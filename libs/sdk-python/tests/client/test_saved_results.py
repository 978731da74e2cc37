import asyncio
import hashlib
from datetime import date, timedelta

import polars
import pytest

from graph_olap import AsyncGraphOLAPClient
from graph_olap.exceptions import GraphOLAPError, NotFoundError

PEOPLE = "MATCH (p:Person) RETURN p.name AS name, $big AS big, $day AS day ORDER BY name"
VALUES = {"big": 2**53 + 1, "day": date(2020, 1, 2)}


def test_results_outlive_their_instance(client, made, tmp_path):
    conn = client.instances.connect(made.create_instance())
    people = conn.save_query(PEOPLE, VALUES, name="people", ttl=timedelta(hours=1))
    parts = conn.algo.save(conn.algo.run("wcc"), "parts")
    conn.terminate()

    assert list(client.results.load(people)) == [
        {"name": name, **VALUES} for name in ("Ann", "Bo", "Cy")
    ]
    assert client.results.load_df(parts, backend="pandas")["key"].tolist() == [1, 2, 3]
    file = client.results.download(people, tmp_path / "people.parquet")
    assert hashlib.sha256(file.read_bytes()).hexdigest() == people.sha256
    assert polars.read_parquet(file)["name"].to_list() == ["Ann", "Bo", "Cy"]

    assert people.expires_at - people.created_at == timedelta(hours=1)
    assert client.results.set_lifecycle(people, ttl="P2D").ttl == "P2D"
    client.results.update(parts, name="components")
    listed = client.results.list(instance_id=conn.instance)
    assert [result.name for result in listed] == ["components", "people"]
    for result in listed:
        client.results.delete(result)
    with pytest.raises(NotFoundError, match=f"Result {people.id} not found"):
        client.results.download(people, file)
    assert list(tmp_path.iterdir()) == [file]
    assert file.stat().st_size == people.size_bytes


def test_a_damaged_download_leaves_no_file(conn, client, stack_url, stack_home, tmp_path):
    hashes = "UNWIND range(1, 80000) AS i RETURN sha256(CAST(i AS STRING))"
    saved = conn.save_query(hashes, name="hashes")
    files = (stack_home / "store" / "results").rglob("*.parquet")
    [stored] = [file for file in files if file.stat().st_size == saved.size_bytes]
    stored.write_bytes(b"?" + stored.read_bytes()[1:])

    async def download():
        async with AsyncGraphOLAPClient(stack_url, username="ada") as other:
            await other.results.download(saved, tmp_path / "hashes.parquet")

    with pytest.raises(GraphOLAPError, match="complete message body"):
        asyncio.run(download())
    assert list(tmp_path.iterdir()) == []
    client.results.delete(saved)
