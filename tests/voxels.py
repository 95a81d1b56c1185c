"""Written solids as grids of cubes, for a finite-element model and for a flood. Neither uses any of our code."""

import numpy as np
import shapely
import skfem
from scipy import ndimage, sparse
from scipy.sparse.linalg import splu
from skfem.models.elasticity import lame_parameters, linear_elasticity

from tests import measure

LAME, SHEAR = lame_parameters(1.0, 0.35)


def centers(bounds, size):
    return [np.arange(low + size / 2, high, size) for low, high in np.transpose(bounds)]


def inside(mesh, axes):
    """Whether each point of a grid lies in a mesh."""
    (low, high), grid = mesh.bounds, np.zeros([len(each) for each in axes], bool)
    i, j, k = (np.flatnonzero((low[n] < each) & (each < high[n])) for n, each in enumerate(axes))
    x, y = np.meshgrid(axes[0][i], axes[1][j], indexing="ij")
    for layer in k:
        grid[i[:, None], j, layer] = shapely.contains_xy(measure.section(mesh, axes[2][layer] + 1e-4), x, y)
    return grid


def flooded(meshes, size):
    """The axes of a grid round the meshes, and which of its cubes water reaches from outside."""
    axes = centers(
        [np.min([m.bounds[0] for m in meshes], 0) - size, np.max([m.bounds[1] for m in meshes], 0) + 2 * size], size
    )
    solid = np.logical_or.reduce([inside(mesh, axes) for mesh in meshes])
    # A gap of under two cubes is a fit, which grease closes.
    labels, _ = ndimage.label(~ndimage.binary_dilation(solid))
    return axes, ndimage.binary_dilation(labels == labels[-1, -1, -1], iterations=2)


class Elastic:
    """A part with a modulus of 1. A cube that its surface cuts is as stiff as it is full."""

    def __init__(self, mesh, size):
        counts = np.ceil(mesh.extents / size - 1e-6).astype(int)
        fine = inside(mesh, centers([mesh.bounds[0], mesh.bounds[0] + counts * size], size / 3))
        full = fine.reshape(counts[0], 3, counts[1], 3, counts[2], 3).mean(axis=(1, 3, 5))
        labels, _ = ndimage.label(full > 0.1)
        cells = np.argwhere(labels == np.bincount(labels[labels > 0]).argmax())
        cube = skfem.MeshHex().scaled(size)
        basis = skfem.Basis(cube, skfem.ElementVector(skfem.ElementHex1()))
        self.corners, self.size, self.full = np.rint(cube.p.T / size).astype(int), size, full[tuple(cells.T)]
        nodes, self.cubes = np.unique((cells[:, None] + self.corners).reshape(-1, 3), axis=0, return_inverse=True)
        self.cubes = self.cubes.reshape(-1, 8)
        self.nodes, self.middles = mesh.bounds[0] + size * nodes, mesh.bounds[0] + size * (cells + 0.5)
        dofs = (3 * self.cubes[..., None] + np.arange(3)).reshape(-1, 24)
        values = self.full[:, None] * linear_elasticity(LAME, SHEAR).assemble(basis).toarray().ravel()
        self.stiffness = sparse.csr_matrix((values.ravel(), (dofs.repeat(24, 1).ravel(), np.tile(dofs, 24).ravel())))

    def turned(self, held, moved, axis, along=(1, 1, 1)):
        """Turns some nodes as one body about an axis through their middle height, by a moment of 1.

        They are free to move in any direction that `along` leaves out.
        Returns the angle, and the stress tensor in the middle of each cube.
        """
        motion, free = (
            np.zeros(self.nodes.shape),
            np.flatnonzero(~(held[:, None] | np.outer(moved, along).astype(bool))),
        )
        motion[moved] = np.cross(axis, self.nodes[moved] - [0, 0, self.nodes[moved, 2].mean()])
        motion, own = motion.ravel(), self.stiffness[free]
        solver = splu(own[:, free].tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
        motion[free] = solver.solve(-own @ motion)
        moment = motion @ self.stiffness @ motion
        slopes = np.einsum("eni,nj->eij", motion.reshape(-1, 3)[self.cubes], self.corners - 0.5) / (2 * self.size)
        strain = (slopes + slopes.transpose(0, 2, 1)) / 2 / moment
        return 1 / moment, 2 * SHEAR * strain + LAME * np.einsum("eii->e", strain)[:, None, None] * np.eye(3)


def von_mises(stress):
    deviator = stress - np.einsum("eii->e", stress)[:, None, None] / 3 * np.eye(3)
    return np.sqrt(1.5 * (deviator**2).sum(axis=(1, 2)))
