from datetime import timedelta

import pytest

import graph_olap
from graph_olap.exceptions import AuthenticationError, GraphOLAPError


def test_a_key_signs_in_until_it_is_revoked(client, stack_url, conn, monkeypatch):
    made = client.keys.create("notebook", ttl=timedelta(days=2))
    key = made.key.get_secret_value()
    assert made.expires_at - made.created_at == timedelta(days=2)
    assert key not in f"{made} {made!r} {made._repr_html_()}"
    assert client.keys.list()[0].prefix == key[:12]

    monkeypatch.setenv("GRAPH_OLAP_API_KEY", key)
    with graph_olap.connect(stack_url) as holder:
        identity = holder.whoami()
        assert (identity.username, identity.signed_in_with) == ("ada", "api_key")
        graph = holder.instances.connect(conn.instance_id)
        assert graph.query_scalar("RETURN 1 + 1") == 2
        assert client.keys.revoke(made).revoked_at is not None
        with pytest.raises(AuthenticationError, match="was revoked"):
            graph.query("RETURN 1")


def test_credentials_go_to_the_api_whatever_host_an_instance_names(client, conn, relay):
    slug = conn.instance_url.rpartition("/")[2]
    moved = conn.instance.model_copy(update={"instance_url": f"{relay.url}/wrapper/{slug}"})
    assert type(conn)(client._http, moved).query_scalar("RETURN 1 + 1") == 2
    assert relay.requests == []


def test_a_redirect_is_not_followed(relay, relayed):
    relay.spoil((307, {"Location": f"{relay.url}/elsewhere"}, b""))
    with pytest.raises(GraphOLAPError):
        relayed.whoami()
    assert [request.path for request in relay.requests] == ["/api/whoami"]
