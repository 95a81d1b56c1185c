"""What is worked out from each body's shape alone: a part's ledges and its measures, and any body's coarse mesh."""

import json
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import NamedTuple, TypeVar

from geartrain.analysis.space.ledges import Ledge, find_ledges
from geartrain.cache.keys import key_of
from geartrain.cache.store import Store
from geartrain.output.drawing.previews import Preview
from geartrain.runner.kept import Kept
from geartrain.shapes.body import Body
from geartrain.shapes.filling import Measures, measures_of
from geartrain.shapes.shape import Shape

_Value = TypeVar("_Value")


class Survey(NamedTuple):
    ledges: tuple[Ledge, ...]
    measures: Measures


def _surveyed(shape: Shape) -> bytes:
    return json.dumps(Survey(find_ledges(shape), measures_of(shape))).encode()


def _read_survey(data: bytes) -> Survey:
    try:
        ledges, measures = json.loads(data)
        return Survey(tuple(Ledge(*map(float, each)) for each in ledges), Measures(*map(float, measures)))
    except TypeError as error:
        raise ValueError("these bytes are no survey") from error


def _of_each(
    kind: str,
    work: Callable[[Shape], bytes],
    read: Callable[[bytes], _Value],
    bodies: Iterable[Body],
    shape_keys: Mapping[str, str],
    store: Store | None,
    force: bool,
) -> dict[str, Kept[_Value]]:
    """By the body's name. Equal bodies share one, and the bodies with the most outlines come first."""
    ordered = sorted(bodies, key=lambda body: -len(body.shape.joined) - len(body.shape.cut))
    shapes = {shape_keys[body.name]: body.shape for body in ordered}
    kept = {key: Kept(key_of(kind, key), partial(work, shape), read, store, force) for key, shape in shapes.items()}
    return {body.name: kept[shape_keys[body.name]] for body in ordered}


def surveys(
    bodies: Iterable[Body], shape_keys: Mapping[str, str], store: Store | None = None, *, force: bool = False
) -> dict[str, Kept[Survey]]:
    printed = (body for body in bodies if body.printed)
    return _of_each("survey", _surveyed, _read_survey, printed, shape_keys, store, force)


def previews(
    bodies: Iterable[Body], shape_keys: Mapping[str, str], store: Store, *, force: bool
) -> dict[str, Kept[Preview]]:
    return _of_each("preview", lambda shape: Preview.of(shape).packed, Preview.read, bodies, shape_keys, store, force)
