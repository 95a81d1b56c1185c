"""A spec file's bytes, as editors save them, to text."""

import codecs
from pathlib import Path

from geartrain import limits
from geartrain.errors import Problem, SpecError

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _refuse(file: str, cause: str, mend: str) -> SpecError:
    return SpecError([Problem(file, 1, 1, "", cause, mend)])


def read_bytes(path: Path) -> bytes:
    file = str(path)
    try:
        if path.is_dir():
            raise _refuse(file, "this is a folder", f"name the spec files in it, as in {path / '*.yaml'}")
        with path.open("rb") as stream:
            data = stream.read(limits.FILE_BYTES + 1)
    except OSError as error:
        cause = f"cannot read the spec ({error.strerror})"
        raise _refuse(file, cause, "check the path, or start one with `geartrain init`") from error
    if len(data) > limits.FILE_BYTES:
        cause = f"the file is over the size limit of {limits.FILE_BYTES // 1024} KiB"
        raise _refuse(file, cause, "check that it is a spec; `defaults` and `repeat` shorten one")
    return data


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) >= 2 and data[:2].count(0) == 1:  # UTF-16 without a mark; a spec starts in ASCII
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8"


def decode(data: bytes, file: str) -> str:
    """Bytes that are not UTF-8 become U+FFFD: harmless in a comment, and refused in a value."""
    encoding = _encoding(data)
    try:
        text = data.decode(encoding, "replace" if encoding == "utf-8" else "strict")
    except UnicodeDecodeError as error:
        raise _refuse(file, f"the file is damaged {encoding.upper()} text", "save it as UTF-8") from error
    # Ctrl-Z is the end-of-file mark of DOS tools.
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
