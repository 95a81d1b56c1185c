"""3MF: the STL's triangles with a unit and a name. Written directly, because lib3mf stamps random UUIDs."""

import io
import zipfile
from collections.abc import Iterator, Sequence
from html import escape

import numpy as np
from numpy.typing import NDArray

from geartrain.output.solids.mesh import triangles
from geartrain.shapes.facets import Indices
from geartrain.shapes.plates import Piece

_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_CONTENT_TYPES = (
    f'<Types xmlns="{_PACKAGE}/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="config" ContentType="application/xml"/>'
    '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>'
)
_RELATIONSHIPS = (
    f'<Relationships xmlns="{_PACKAGE}/relationships"><Relationship Target="/3D/3dmodel.model" Id="model" '
    'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>'
)
_ROWS_AT_ONCE = 50_000  # so that a large part's text is never all in memory


def _rows(pattern: str, rows: NDArray[np.float32] | Indices) -> Iterator[str]:
    for start in range(0, len(rows), _ROWS_AT_ONCE):
        some = rows[start : start + _ROWS_AT_ONCE]
        yield pattern * len(some) % tuple(some.ravel().tolist())


def _transform(piece: Piece, vertices: NDArray[np.float32]) -> str:
    """The 3MF transform that puts a piece in its place on the bed.

    The standard wants no negative coordinate, so a piece that would reach past the bed's corner is moved in.
    """
    cos, sin = (0, 1) if piece.turned else (1, 0)
    plan = vertices[:, :2].astype(float) @ ((cos, sin), (-sin, cos))
    low, high = plan.min(axis=0), plan.max(axis=0)
    x, y = np.maximum(piece.center - (low + high) / 2, 1e-4 - low).tolist()
    return f"{cos} {sin} 0 {-sin} {cos} 0 0 0 1 {x:.4f} {y:.4f} 0"


def _name(piece: Piece) -> str:
    return escape(piece.name, quote=False).replace('"', "&quot;")  # lib3mf refuses numeric character references


def _model(pieces: Sequence[Piece], counts: list[int]) -> Iterator[str]:
    """The XML of the model, in chunks. It adds the number of each mesh's triangles to `counts`.

    Equal pieces each get their own mesh, since a slicer names a piece after its mesh.
    """
    yield '<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02"><resources>'
    items = []
    for number, piece in enumerate(pieces, 1):
        vertices, faces = triangles(piece.shape, piece.correction)
        counts.append(len(faces))
        yield f'<object id="{number}" type="model" name="{_name(piece)}"><mesh><vertices>\n'
        yield from _rows('<vertex x="%.9g" y="%.9g" z="%.9g"/>\n', vertices)
        yield "</vertices><triangles>\n"
        yield from _rows('<triangle v1="%d" v2="%d" v3="%d"/>\n', faces)
        yield "</triangles></mesh></object>"
        items.append(f'<item objectid="{number}" transform="{_transform(piece, vertices)}"/>')
    yield f"</resources><build>{''.join(items)}</build></model>"


def _for_prusaslicer(pieces: Sequence[Piece], counts: Sequence[int]) -> Iterator[str]:
    """It refuses its usual pattern of infill for a solid part."""
    yield "<config>"
    for number, (piece, count) in enumerate(zip(pieces, counts, strict=True), 1):
        perimeters, infill, _ = piece.filling
        own = {"name": _name(piece), "perimeters": perimeters, "fill_density": f"{infill:.0%}"}
        own |= {"fill_pattern": "rectilinear"} if infill == 1 else {}
        yield f'<object id="{number}" instances_count="1">'
        yield from (f'<metadata type="object" key="{key}" value="{value}"/>' for key, value in own.items())
        yield f'<volume firstid="0" lastid="{count - 1}"/></object>\n'
    yield "</config>"


def _for_orcaslicer(pieces: Sequence[Piece]) -> Iterator[str]:
    """Bambu Studio has the same file."""
    yield "<config>"
    for number, piece in enumerate(pieces, 1):
        perimeters, infill, _ = piece.filling
        own = {"name": _name(piece), "wall_loops": perimeters, "sparse_infill_density": f"{infill:.0%}"}
        own |= {"sparse_infill_pattern": "zig-zag"} if infill == 1 else {}
        yield f'<object id="{number}">'
        yield from (f'<metadata key="{key}" value="{value}"/>' for key, value in own.items())
        yield f'<part id="{number}" subtype="normal_part"/></object>\n'
    yield "</config>"


def write_plate(pieces: Sequence[Piece]) -> bytes:
    counts: list[int] = []
    members = {
        "[Content_Types].xml": [_CONTENT_TYPES],
        "_rels/.rels": [_RELATIONSHIPS],
        "3D/3dmodel.model": _model(pieces, counts),
        "Metadata/Slic3r_PE_model.config": _for_prusaslicer(pieces, counts),
        "Metadata/model_settings.config": _for_orcaslicer(pieces),
    }
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        for path, texts in members.items():
            with archive.open(path, "w") as member:  # dated 1980
                member.write(_XML.encode())
                member.writelines(text.encode() for text in texts)
            archive.getinfo(path).create_system = 3  # Windows would write 0
    return buffer.getvalue()
