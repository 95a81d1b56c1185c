"""Cache keys: a hash of a thing's whole description, of our code, and of the libraries' versions."""

import hashlib
import os
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

LIBRARIES = (
    "cadquery",
    "cadquery_ocp",
    "ezdxf",
    "jinja2",
    "manifold3d",
    "numpy",
    "pillow",
    "pydantic",
    "pyyaml",
    "shapely",
)


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


@cache
def library_versions() -> dict[str, str]:
    """From the names of the dist-info folders; importlib.metadata would take a third of an idle build."""
    found: dict[str, str] = {}
    for folder in sys.path:
        with suppress(OSError), os.scandir(folder or ".") as entries:
            for entry in entries:
                stem, suffix = entry.name.rpartition(".")[::2]
                if suffix in ("dist-info", "egg-info") and "-" in stem:
                    name, version = stem.split("-")[:2]
                    found.setdefault(name.lower(), version)
    return {name: found.get(name, "unknown") for name in LIBRARIES}


@cache
def code_hash() -> str:
    """Of every file of the package, so that no edit can be forgotten, wherever it is installed."""
    package = Path(__file__).parents[1]
    hashed = hashlib.sha256(repr((sys.version_info[:2], library_versions())).encode())
    for path in sorted(package.rglob("*")):
        if path.suffix not in ("", ".pyc") and "__pycache__" not in path.parts:
            hashed.update(f"{path.relative_to(package).as_posix()} {digest(path.read_bytes())}".encode())
    return hashed.hexdigest()


def key_of(kind: str, *described: object) -> str:
    """`described` must be frozen plain data, whose repr holds all of it."""
    return digest(repr((code_hash(), kind, described)).encode())
