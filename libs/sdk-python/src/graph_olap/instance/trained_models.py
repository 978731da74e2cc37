# Generated from aio/instance/trained_models.py by tools/blocking_client.py.
from graph_olap._encoding import route
from graph_olap.instance.endpoint import Endpoint
from graph_olap.models import TrainedModel

PATH = "/models"


class ModelManager:
    """The models that the `…_train` methods of `conn.algo` have made."""

    def __init__(self, endpoint: Endpoint) -> None:
        self._endpoint = endpoint

    def list(self) -> list[TrainedModel]:
        return [TrainedModel.from_dict(one) for one in (self._endpoint.get(PATH))["models"]]

    def get(self, name: str) -> TrainedModel:
        return TrainedModel.from_dict(self._endpoint.get(route(PATH, name)))

    def delete(self, name: str) -> None:
        self._endpoint.json("DELETE", route(PATH, name))
