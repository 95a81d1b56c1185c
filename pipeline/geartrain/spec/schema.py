"""The JSON Schema of a spec, for editors. It describes what people write, which is more than the models hold."""

from collections.abc import Iterable
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic.fields import FieldInfo

from geartrain.keys.forms import COUNT, FLAG, QUANTITY, TEXT, Form, list_of, words
from geartrain.keys.model import Keys, fields_of
from geartrain.keys.scalars import NOTHING, Reader, listed
from geartrain.kinds.table import Kinds
from geartrain.spec.need_keys import NeedKeys
from geartrain.spec.spec_keys import SpecKeys

_NOTHING: Form = {"enum": [None, *NOTHING]}
_PLAIN: dict[object, Form] = {bool: FLAG, int: COUNT, float: QUANTITY}


def _one_of(forms: Iterable[Form]) -> Form:
    flat = [each for form in forms for each in (form["anyOf"] if form.keys() == {"anyOf"} else [form])]
    distinct = [form for index, form in enumerate(flat) if form not in flat[:index]]
    return distinct[0] if len(distinct) == 1 else {"anyOf": distinct}


def _read_by(annotation: Any, metadata: Iterable[object], definitions: Form) -> list[Form]:
    """A validator that knows its form overrules the annotation, which only says what the value becomes."""
    if kinds := next((each for each in metadata if isinstance(each, Kinds)), None):
        mappings = [form for model in kinds.values() for form in _annotated(model, definitions)]
        return [list_of(_one_of(mappings))] if get_origin(annotation) is list else mappings
    readers = [each for each in metadata if isinstance(each, Reader)]
    forms = [reader.form() for reader in readers if reader.form] or _annotated(annotation, definitions)
    if listed in readers:
        forms += _annotated(get_args(annotation)[0], definitions)
    return forms + [_NOTHING for reader in readers if reader.optional]


def _annotated(annotation: Any, definitions: Form) -> list[Form]:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _read_by(arguments[0], arguments[1:], definitions)
    if origin in (Union, UnionType):
        return [form for each in arguments for form in _annotated(each, definitions)]
    if origin is Literal:
        return [words(arguments)]
    if origin is list:
        items = _annotated(arguments[0], definitions)
        return [list_of(_one_of(items))] if items else []
    if isinstance(annotation, type) and issubclass(annotation, Keys):
        title = annotation.__name__.removesuffix("Keys")
        definitions[title] = _mapping(annotation, definitions)
        return [*annotation.short_forms(), {"$ref": f"#/$defs/{title}"}]
    return [_PLAIN[annotation]] if annotation in _PLAIN else []


def _key(field: FieldInfo, definitions: Form) -> Form:
    declared: Any = field.json_schema_extra
    forms = [*declared["forms"], *_read_by(field.annotation, field.metadata, definitions)]
    if all(form is _NOTHING for form in forms):  # text, with no more said about it
        forms.append(TEXT)
    unit = declared["unit"]
    schema = {
        "description": f"{field.description}" + (f" Unit: {unit}." if unit != "none" else ""),
        "unit": unit,
    }
    default = {} if field.is_required() or field.default is None else {"default": field.default}
    return schema | default | _one_of(forms)


def _mapping(model: type[Keys], definitions: Form) -> Form:
    # Nothing is required here: any key of a stage may come from `defaults` instead.
    properties = {name: _key(field, definitions) for name, field in fields_of(model).items()}
    return _object(
        properties | {other: properties[name] for other, name in model.spellings.items() if name in properties}
    )


def _object(properties: Form) -> Form:
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _blended(keys: list[Form], title: str, definitions: Form) -> Form:
    """One key for these, whose mapping may mix the keys of all their mappings, as `defaults` may."""
    about = {name: keys[0][name] for name in ("description", "unit")}
    bare = ({name: part for name, part in key.items() if name not in (*about, "default")} for key in keys)
    whole = _one_of(bare)
    forms = whole.get("anyOf", [whole])
    mappings = [definitions[form["$ref"].rpartition("/")[2]]["properties"] for form in forms if "$ref" in form]
    if len(mappings) < 2:
        return about | whole
    inner = {name: [each[name] for each in mappings if name in each] for mapping in mappings for name in mapping}
    definitions[title] = _object({name: _blended(inner[name], f"{title}.{name}", definitions) for name in inner})
    return about | _one_of([*(form for form in forms if "$ref" not in form), {"$ref": f"#/$defs/{title}"}])


def json_schema() -> Form:
    definitions: Form = {}
    top = _mapping(SpecKeys, definitions)
    if defaults := top["properties"].get("defaults"):
        top["properties"]["defaults"] = _blended([defaults], "Defaults", definitions)
    about = {"description": "What `geartrain design` is to find stages for; in place of them.", "unit": "none"}
    top["properties"]["need"] = about | _one_of(_annotated(NeedKeys, definitions))
    head = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "geartrain spec"}
    needed = _one_of({"required": [name]} for name in ("stages", "gears", "need"))
    return head | top | needed | {"$defs": definitions}
