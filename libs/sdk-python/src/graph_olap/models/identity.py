from datetime import datetime

from pydantic import SecretStr

from graph_olap.models.base import Model


class Identity(Model):
    username: str
    role: str
    tenant: str
    signed_in_with: str
    expires_at: datetime | None = None


class ApiKey(Model):
    id: int
    name: str
    prefix: str
    created_at: datetime
    expires_at: datetime | None = None
    last_used_at: datetime | None = None
    revoked_at: datetime | None = None


class NewApiKey(ApiKey):
    """`key.get_secret_value()` gives the key. It prints as stars, since notebooks keep output."""

    key: SecretStr
