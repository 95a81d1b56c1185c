"""Entries on disk. Each is a header line and plain bytes; one that fails its checksum is simply a miss."""

import re
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from geartrain.cache import disk
from geartrain.cache.keys import digest, digest_of_rest
from geartrain.frozen import frozen

_OURS = re.compile(r"([0-9a-f]{64})\.(entry|[0-9a-f]{16}\.partial)")
_HEADER_BYTES = 130  # a key, a space, a digest and a newline


def _header(key: str, checksum: str) -> bytes:
    return f"{key} {checksum}\n".encode()


@frozen
class Store:
    folder: Path

    def _path(self, key: str) -> Path:
        return disk.of_any_length(self.folder) / f"{key}.entry"

    def is_empty(self) -> bool:
        return not any(self.folder.glob("*.entry"))

    def get(self, key: str) -> bytes | None:
        with suppress(OSError), self._path(key).open("rb", buffering=0) as entry:
            header, data = entry.read(_HEADER_BYTES), entry.read()
            return data if header == _header(key, digest(data)) else None
        return None

    def digest_of(self, key: str) -> str | None:
        """The digest of what `get` would return, found without holding that in memory."""
        with suppress(OSError), self._path(key).open("rb", buffering=0) as entry:
            header, checksum = entry.read(_HEADER_BYTES), digest_of_rest(entry)
            return checksum if header == _header(key, checksum) else None
        return None

    def put(self, key: str, data: bytes) -> str:
        """Stores data under a key, and returns the data's digest."""
        path, checksum = self._path(key), digest(data)
        path.parent.mkdir(parents=True, exist_ok=True)
        disk.write_atomically(path, _header(key, checksum), data)
        return checksum

    def prune(self, keep: Collection[str]) -> tuple[int, int]:
        """Delete our other entries and leftovers, and nothing else. Returns their number and bytes."""
        sizes, folder = [], disk.of_any_length(self.folder)
        for path in folder.iterdir() if folder.is_dir() else ():
            ours = _OURS.fullmatch(path.name)
            if ours and not (ours[2] == "entry" and ours[1] in keep):
                with suppress(FileNotFoundError):
                    size = path.stat().st_size
                    disk.delete(path)
                    sizes.append(size)
        with suppress(OSError):
            folder.rmdir()
        return len(sizes), sum(sizes)
