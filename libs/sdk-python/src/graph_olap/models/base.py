from typing import Any

from pydantic import BaseModel, ConfigDict
from typing_extensions import Self


class Model(BaseModel):
    """An answer of the API. Fields that a newer server adds are kept as attributes."""

    model_config = ConfigDict(extra="allow", populate_by_name=True, defer_build=True)

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> Self:
        return cls.model_validate(data)

    @classmethod
    def from_api_response(cls, data: dict[str, Any]) -> Self:
        return cls.model_validate(data)

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(mode="json", by_alias=True)

    def _repr_html_(self) -> str | None:
        from graph_olap.display import html_of

        return html_of(self)
