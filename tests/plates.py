"""Plates as a slicer sees them, read by the 3MF Consortium's own library."""

from itertools import combinations

import lib3mf
import numpy as np
import pytest
import shapely
import trimesh

from tests import measure


def pieces_on(path):
    """By name, each where the file puts it."""
    model = lib3mf.get_wrapper().CreateModel()
    reader = model.QueryReader("3mf")
    reader.SetStrictModeActive(True)
    reader.ReadFromFile(str(path))
    pieces, items = {}, model.GetBuildItems()
    while items.MoveNext():
        item = items.GetCurrent()
        body = model.GetMeshObjectByID(item.GetObjectResourceID())
        assert body.IsManifoldAndOriented() and body.GetName() not in pieces
        matrix = np.array([list(row) for row in item.GetObjectTransform().Fields])
        vertices = np.array([vertex.Coordinates[:] for vertex in body.GetVertices()]) @ matrix[:3] + matrix[3]
        faces = [triangle.Indices[:] for triangle in body.GetTriangleIndices()]
        pieces[body.GetName()] = trimesh.Trimesh(vertices, faces, process=False)
    return pieces


def plates_of(folder, report):
    return [pieces_on(folder / path) for name, path in report["files"].items() if name.startswith("plate-")]


def assert_laid_out(folder, report, bed):
    plates, parts = plates_of(folder, report), {part["name"]: part for part in report["parts"]}
    assert sorted(name for plate in plates for name in plate) == sorted(parts)
    for plate in plates:
        for name, piece in plate.items():
            stl = measure.load(folder / parts[name]["files"]["stl"])
            assert piece.bounds.min() >= 0 and piece.bounds[0, 2] < 1e-4 and (piece.bounds[1] <= bed).all(), name
            assert (piece.volume, piece.center_mass[2]) == pytest.approx((stl.volume, stl.center_mass[2]), rel=1e-4)
        corners = (piece.bounds[0] for piece in plate.values() if len(plate) > 1 and min(bed[:2]) >= 200)
        assert all(x > 17.99 or y > 27.99 for x, y, _ in corners), "Bambu Lab's X1 and P1 keep this corner free"
        boxes = {name: shapely.box(*piece.bounds[:, :2].ravel()) for name, piece in plate.items()}
        assert [pair for pair in combinations(boxes, 2) if boxes[pair[0]].distance(boxes[pair[1]]) < 4.99] == []
    return plates
