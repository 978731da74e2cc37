import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypedDict
from urllib.parse import urlsplit

from typing_extensions import Self, Unpack

from graph_olap.identity import default_username


class ClientOptions(TypedDict, total=False):
    use_case_id: str | None
    timeout: float
    max_retries: int
    progress: bool | None
    extra_headers: Mapping[str, str]


@dataclass(frozen=True)
class Config:
    """A client's settings. `progress` left as None shows bars in terminals and notebooks only."""

    api_url: str
    api_key: str | None = field(default=None, repr=False)
    internal_api_key: str | None = field(default=None, repr=False)
    username: str | None = None
    use_case_id: str | None = None
    timeout: float = 30.0
    max_retries: int = 3
    progress: bool | None = None
    extra_headers: Mapping[str, str] = field(default_factory=dict, repr=False, hash=False)

    def __post_init__(self) -> None:
        address = urlsplit(self.api_url)
        if address.scheme not in ("http", "https") or not address.hostname:
            raise ValueError(
                f"api_url must be like http://127.0.0.1:8080, but is {self.api_url!r}."
            )
        for name in self.extra_headers:
            if not re.fullmatch(r"[\w!#$%&'*+.^`|~-]+", name, re.ASCII):
                raise ValueError(f"extra_headers has {name!r}, which is not a header's name.")
        fields = ("api_key", "internal_api_key", "username", "use_case_id")
        texts = {name: getattr(self, name) or "" for name in fields}
        for name, value in {**texts, **self.extra_headers}.items():
            if value != value.strip() or not value.isprintable():
                raise ValueError(f"{name} has a control character, or space at an end. Remove it.")

    @classmethod
    def from_env(
        cls,
        api_url: str | None = None,
        api_key: str | None = None,
        internal_api_key: str | None = None,
        username: str | None = None,
        **options: Unpack[ClientOptions],
    ) -> Self:
        """Reads what is left out from `GRAPH_OLAP_API_URL`, `GRAPH_OLAP_API_KEY` and so on."""
        if not (api_url or setting("API_URL") or setting("IN_CLUSTER_MODE") == "true"):
            raise ValueError(
                "GRAPH_OLAP_API_URL is not set. For the local stack, use graph_olap.connect()."
            )
        options.setdefault("use_case_id", setting("USE_CASE_ID"))
        return cls(
            (api_url or discover_url()).rstrip("/"),
            api_key or setting("API_KEY"),
            internal_api_key or setting("INTERNAL_API_KEY"),
            username or setting("USERNAME"),
            **options,
        )

    def headers(self) -> dict[bytes, bytes]:
        # A key names its own user.
        username = self.username or (None if self.api_key else default_username())
        headers = {
            "Authorization": self.api_key and f"Bearer {self.api_key}",
            "X-Internal-Api-Key": self.internal_api_key,
            "X-Username": username,
            "X-Use-Case-Id": self.use_case_id,
        }
        replaced = {name.lower() for name in self.extra_headers}
        kept = {name: value for name, value in headers.items() if name.lower() not in replaced}
        merged = {**kept, **self.extra_headers}
        return {name.encode(): value.encode() for name, value in merged.items() if value}


def setting(name: str) -> str | None:
    return os.environ.get(f"GRAPH_OLAP_{name}") or None


def discover_url() -> str:
    """The configured address, or else the cluster's service, or else the local stack's."""
    if url := setting("API_URL"):
        return url
    if setting("IN_CLUSTER_MODE") == "true":
        return f"http://control-plane.{setting('NAMESPACE') or 'graph-olap'}.svc:8000"
    return f"http://127.0.0.1:{setting('PORT') or 8080}"
