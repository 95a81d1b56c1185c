"""Build a 3D-printable gear train from a YAML spec, and prove that it turns."""

from geartrain.api import build, check, load_spec
from geartrain.errors import GeartrainError, SpecError
from geartrain.runner.options import Result
from geartrain.spec.values import Spec
from geartrain.version import __version__

__all__ = ["GeartrainError", "Result", "Spec", "SpecError", "__version__", "build", "check", "load_spec"]
