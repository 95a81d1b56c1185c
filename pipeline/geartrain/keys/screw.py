"""The keys of a screw, wherever one is chosen."""

from typing import Annotated, get_args

from geartrain.hardware.screws import SCREWS
from geartrain.keys.fittings import Fastening, Mount
from geartrain.keys.forms import Form, words
from geartrain.keys.model import REQUIRED, Keys, key
from geartrain.keys.scalars import word


class ThreadKeys(Keys):
    example = "{size: M3, mount: nut}"

    size: Annotated[str, word(SCREWS)] = key("The screw's thread.", REQUIRED)
    mount: Annotated[Mount, word(get_args(Mount))] = key(
        "What the screw turns in: a plain hole, a trapped nut or a heat-set insert.", "plain"
    )

    def fastening(self) -> Fastening:
        return Fastening(self.size, self.mount)


class ScrewKeys(ThreadKeys):
    """A size alone may stand for the mapping."""

    @classmethod
    def short_forms(cls) -> list[Form]:
        return [words(SCREWS)]

    @classmethod
    def shorthand(cls, text: str) -> dict[str, object]:
        return {"size": text}
