"""The keys of a pattern of holes."""

from typing import Annotated, Self

from pydantic import ValidationInfo, model_validator

from geartrain import limits
from geartrain.hardware.motors import Holes, on_circle, on_square
from geartrain.keys import forms, scalars
from geartrain.keys.model import Keys, key
from geartrain.keys.scalars import Wrong, length, reading

_FEWEST, _MOST = 2, 12  # a motor would swing round a single screw
_POINTS = "[[-15, 0], [15, 0]]"


def parse_points(value: object, info: ValidationInfo) -> Holes:
    if not isinstance(value, list) or not all(isinstance(point, list) and len(point) == 2 for point in value):
        raise Wrong("each hole is a pair of lengths, x and y", f"write it like `{_POINTS}`")
    if not _FEWEST <= len(value) <= _MOST:
        raise Wrong(f"there must be {_FEWEST} to {_MOST} screws, not {len(value)}", f"write it like `{_POINTS}`")

    def coordinate(text: object) -> float:
        return scalars.parse_length(text, scalars.module_of(info), -limits.LENGTH_MM)

    return tuple((coordinate(x), coordinate(y)) for x, y in value)


def _points_form() -> forms.Form:
    return forms.list_of(forms.list_of(forms.LENGTH, 2, 2), _FEWEST, _MOST)


class HolesKeys(Keys):
    example = "{circle: 30, count: 2}"

    circle: Annotated[float | None, length(0.1)] = key("The diameter of a circle of holes round the middle.", unit="mm")
    count: Annotated[int | None, scalars.count(_FEWEST, _MOST)] = key("How many holes the circle has; 2 without it.")
    square: Annotated[float | None, length(0.1)] = key(
        "The side of a square of four holes round the middle.", unit="mm"
    )
    at: Annotated[Holes | None, reading(parse_points, form=_points_form)] = key(
        "Each hole's x and y from the middle.", unit="mm"
    )

    @classmethod
    def short_forms(cls) -> list[forms.Form]:
        return [_points_form()]

    @model_validator(mode="after")
    def _one_pattern(self) -> Self:
        if sum(map(bool, (self.circle, self.square, self.at))) != 1:
            raise Wrong("the holes take one of `circle`, `square` and `at`", f"write `{self.example}` or `{_POINTS}`")
        if self.count and not self.circle:
            raise Wrong("only a `circle` takes a `count`", "remove it", "count")
        return self

    def resolve(self) -> Holes:
        if self.circle:
            return on_circle(self.circle, self.count or _FEWEST)
        return on_square(self.square) if self.square else self.at or ()
