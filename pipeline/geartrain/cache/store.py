"""Entries on disk. Each is a header line and plain bytes; one that fails its checksum is simply a miss."""

import os
import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from geartrain.cache.keys import digest

_OURS = re.compile(r"([0-9a-f]{64})\.(entry|[0-9a-f]{16}\.partial)")


def write_atomically(path: Path, *chunks: bytes) -> None:
    """Nothing half-written ever stands under `path`."""
    partial = path.with_name(f"{path.stem[:64]}.{os.urandom(8).hex()}.partial")
    try:
        with partial.open("xb") as stream:
            stream.writelines(chunks)
        partial.replace(path)
    finally:
        with suppress(OSError):
            partial.unlink()


@dataclass(frozen=True)
class Store:
    folder: Path

    def _path(self, key: str) -> Path:
        return self.folder / f"{key}.entry"

    def get(self, key: str) -> bytes | None:
        try:
            header, _, data = self._path(key).read_bytes().partition(b"\n")
        except OSError:
            return None
        return data if header == f"{key} {digest(data)}".encode() else None

    def put(self, key: str, data: bytes) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        write_atomically(self._path(key), f"{key} {digest(data)}\n".encode(), data)

    def prune(self, keep: Collection[str]) -> tuple[int, int]:
        """Delete our other entries and leftovers, and nothing else. Returns their number and bytes."""
        sizes = []
        for path in self.folder.iterdir() if self.folder.is_dir() else ():
            ours = _OURS.fullmatch(path.name)
            if ours and not (ours[2] == "entry" and ours[1] in keep):
                with suppress(FileNotFoundError):
                    size = path.stat().st_size
                    path.unlink()
                    sizes.append(size)
        with suppress(OSError):
            self.folder.rmdir()
        return len(sizes), sum(sizes)
