"""Build a 3D-printable gear train from a YAML spec, and prove that it turns."""

TYPE_CHECKING = False  # type checkers take this for true; importing `typing` for it would be most of this module's time
if TYPE_CHECKING:
    from geartrain.api import build, check, load_spec, model
    from geartrain.errors import GeartrainError, SpecError
    from geartrain.runner.load import Spec
    from geartrain.runner.model import Model
    from geartrain.runner.options import Result
    from geartrain.version import __version__

__all__ = [
    "GeartrainError",
    "Model",
    "Result",
    "Spec",
    "SpecError",
    "__version__",
    "build",
    "check",
    "load_spec",
    "model",
]

# Each name is imported when it is first used. So the command line hears an early Ctrl-C, and an idle build is quick.
_HOMES = {
    **dict.fromkeys(("build", "check", "load_spec", "model"), "api"),
    **dict.fromkeys(("GeartrainError", "SpecError"), "errors"),
    "Model": "runner.model",
    "Result": "runner.options",
    "Spec": "runner.load",
    "__version__": "version",
}


def __getattr__(name: str) -> object:
    from importlib import import_module

    if name not in _HOMES:
        raise AttributeError(f"module 'geartrain' has no attribute {name!r}")
    return getattr(import_module(f"geartrain.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
