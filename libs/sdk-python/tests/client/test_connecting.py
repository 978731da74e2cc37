import getpass
import socket

import pytest

import graph_olap
from graph_olap import GraphOLAPClient, identity, notebook
from graph_olap.exceptions import ServerError, UnreachableError


@pytest.fixture
def closed_port():
    """Ours, so nothing else can listen on it."""
    with socket.socket() as holder:
        holder.bind(("127.0.0.1", 0))
        yield holder.getsockname()[1]


def test_without_settings_the_address_is_the_local_stack():
    with graph_olap.connect(username="ada") as client:
        assert client.config.api_url == "http://127.0.0.1:8080"
        assert notebook.get_client() is client


def test_the_caller_is_the_user_of_the_operating_system(relay, monkeypatch):
    monkeypatch.setenv("GRAPH_OLAP_PORT", str(relay.server_port))
    monkeypatch.setattr(getpass, "getuser", lambda: "zoë 李")
    with graph_olap.connect() as client:
        assert client.users.get("zoë 李").role == "analyst"
    monkeypatch.setattr(identity, "DEFAULT_USERNAME", "bo")
    with graph_olap.connect() as client:
        client.favorites.list()
    assert relay.requests[-1].headers["X-Username"] == "bo"


def test_a_refused_connection_says_how_to_start_the_stack(closed_port, pauses):
    client = graph_olap.connect(f"http://127.0.0.1:{closed_port}", username="ada")
    with client, pytest.raises(UnreachableError, match=f":{closed_port} .*`graph-olap up`"):
        client.mappings.list()
    assert len(pauses) == 3


def test_loopback_bypasses_the_proxies_of_the_environment(stack_url, relay, monkeypatch):
    for name in ("http_proxy", "all_proxy", "HTTP_PROXY", "ALL_PROXY"):
        monkeypatch.setenv(name, relay.url)
    for name in ("no_proxy", "NO_PROXY"):
        monkeypatch.delenv(name, raising=False)
    with graph_olap.connect(stack_url, username="ada") as client:
        assert client.health.ready().status == "ready"
    assert relay.requests == []


def test_a_key_from_the_environment_goes_as_a_bearer_token_and_is_never_shown(relay, monkeypatch):
    monkeypatch.setenv("GRAPH_OLAP_API_URL", relay.url + "/")
    monkeypatch.setenv("GRAPH_OLAP_API_KEY", "s3cret")
    monkeypatch.setenv("GRAPH_OLAP_USE_CASE_ID", "fraud")
    relay.spoil((200, {}, b'{"data": []}'))
    with GraphOLAPClient.from_env() as client:
        client.favorites.list()
    [request] = relay.requests
    assert request.path == "/api/favorites"
    assert request.headers["Authorization"] == "Bearer s3cret"
    assert request.headers["X-Use-Case-Id"] == "fraud"
    assert "X-Username" not in request.headers
    assert "s3cret" not in f"{client!r} {client.config!r}"


def test_extra_headers_replace_our_own_and_are_never_shown(relay):
    extra = {"X-Proxy-Secret": "s3cret", "x-username": "bo"}
    with graph_olap.connect(relay.url, username="ada", extra_headers=extra) as client:
        client.favorites.list()
    headers = relay.requests[-1].headers
    assert headers["X-Proxy-Secret"] == "s3cret"
    assert headers.get_all("X-Username") == ["bo"]
    assert "s3cret" not in f"{client!r} {client.config!r}"


def test_from_env_does_not_fall_back_on_the_local_stack():
    with pytest.raises(ValueError, match="GRAPH_OLAP_API_URL is not set"):
        GraphOLAPClient.from_env()


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"api_url": "localhost:8080"}, "api_url must be like"),
        ({"api_key": "s3cret\n"}, "^api_key has a control character"),
        ({"username": "ada\r\nX-Role: ops"}, "^username has a control character"),
        ({"extra_headers": {"X-Key": "s3cret\n"}}, "^X-Key has a control character"),
        ({"extra_headers": {"X-Key:": "s3cret"}}, "not a header's name"),
    ],
)
def test_bad_settings_are_refused(settings, message):
    with pytest.raises(ValueError, match=message):
        GraphOLAPClient(**settings)


def test_another_kind_of_server_is_named_as_such(relay, relayed):
    relay.spoil((200, {}, b"<html>Sign in</html>"))
    with pytest.raises(ServerError, match="not as Graph OLAP does.*Sign in"):
        relayed.mappings.list()
