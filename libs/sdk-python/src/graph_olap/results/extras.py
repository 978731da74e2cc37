"""Optional dependencies, imported only when they are used."""

from importlib import import_module
from importlib.util import find_spec
from typing import Any


class MissingExtraError(ImportError):
    """A feature needs a package that is not installed."""

    def __init__(self, feature: str, package: str, extra: str) -> None:
        super().__init__(
            f"{feature} needs {package}, which is not installed. "
            f"Install the SDK with its [{extra}] extra, or run: pip install {package}",
            name=package,
        )


EXTRA_OF_PACKAGE = {"pyarrow": "arrow"}


def is_installed(package: str) -> bool:
    return find_spec(package) is not None


def require(module: str, feature: str) -> Any:
    package = module.partition(".")[0]
    if not is_installed(package):
        raise MissingExtraError(feature, package, EXTRA_OF_PACKAGE.get(package, package))
    return import_module(module)


def parquet_available() -> bool:
    """Whether a library that reads Parquet is installed."""
    return is_installed("pyarrow") or is_installed("polars")
