from graph_olap._encoding import route
from graph_olap.aio.instance.endpoint import AsyncEndpoint
from graph_olap.models import TrainedModel

PATH = "/models"


class AsyncModelManager:
    """The models that the `…_train` methods of `conn.algo` have made."""

    def __init__(self, endpoint: AsyncEndpoint) -> None:
        self._endpoint = endpoint

    async def list(self) -> list[TrainedModel]:
        return [TrainedModel.from_dict(one) for one in (await self._endpoint.get(PATH))["models"]]

    async def get(self, name: str) -> TrainedModel:
        return TrainedModel.from_dict(await self._endpoint.get(route(PATH, name)))

    async def delete(self, name: str) -> None:
        await self._endpoint.json("DELETE", route(PATH, name))
