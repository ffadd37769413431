"""Positions on a plane, and the lattice that a grid's cells lie on."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import Delaunay, KDTree, QhullError

EARTH_RADIUS = 6371.0072  # km, of the sphere with the Earth's area
_ALIKE = 0.1  # the relative difference between two triangles of one lattice
_STRETCHED = 1.3  # of a diagonal; on squares, the next triangle's side is 1.58


class Lattice(NamedTuple):
    """A cell's area, its diagonal, and the scatter of the triangles that gave the area."""

    area: float
    diagonal: float
    scatter: float


def projected(degrees: np.ndarray, about: np.ndarray) -> np.ndarray:
    """Km east and north of the centre of `about`, both being place × (longitude, latitude).

    Lambert's azimuthal equal-area projection, on a sphere.
    """
    lon, lat = np.radians(degrees).T
    middle = np.angle(np.exp(1j * np.radians(about[:, 0])).mean())  # also across 180°
    lon, level = lon - middle, np.radians(about[:, 1].mean())
    closeness = np.sin(level) * np.sin(lat) + np.cos(level) * np.cos(lat) * np.cos(lon)
    north = np.cos(level) * np.sin(lat) - np.sin(level) * np.cos(lat) * np.cos(lon)
    scale = EARTH_RADIUS * np.sqrt(2 / np.maximum(1 + closeness, 1e-9))
    return np.column_stack([scale * np.cos(lat) * np.sin(lon), scale * north])


def lattice_of(places: np.ndarray) -> Lattice | None:
    """None if the places are irregular. On any lattice, a triangle of neighbours is half a cell."""
    try:
        corners = places[Delaunay(places - places.mean(axis=0)).simplices]
    except QhullError:
        return None
    sides = corners - np.roll(corners, 1, axis=1)
    areas = np.abs(np.linalg.det(sides[:, :2]))
    area = float(np.median(areas))
    alike = np.abs(areas - area) <= _ALIKE * area
    if not area or alike.mean() < 0.6:
        return None
    longest = np.linalg.norm(sides, axis=2).max(axis=1)
    diagonal = float(np.median(longest[alike]))
    # Rounded positions distort each triangle, but not the mean of all that span no bay.
    inside = (longest <= _STRETCHED * diagonal) & (areas > _ALIKE * area)
    return Lattice(float(areas[inside].mean()), diagonal, float(areas[alike].std() / area))


def lattice_areas(places: np.ndarray, degrees: np.ndarray | None) -> np.ndarray | None:
    """Each cell's km², from its spacing. Cells of equal degrees shrink towards the pole."""
    flat = lattice_of(places)
    angular = None if degrees is None else lattice_of(degrees)
    if degrees is not None and angular and (not flat or angular.scatter < flat.scatter):
        return angular.area * np.radians(EARTH_RADIUS) ** 2 * np.cos(np.radians(degrees[:, 1]))
    return np.full(len(places), flat.area) if flat else None


def diagonal_of(places: np.ndarray) -> float:
    """The distance within which two cells touch, at a side or a corner."""
    if lattice := lattice_of(places):
        return lattice.diagonal
    return float(np.sqrt(2) * np.median(KDTree(places).query(places, k=2)[0][:, 1]))


def neighbours(places: np.ndarray, diagonal: float) -> np.ndarray:
    """Pair × 2."""
    return KDTree(places).query_pairs(1.1 * diagonal, output_type="ndarray")


def large_patches(
    chosen: np.ndarray, pairs: np.ndarray, areas: np.ndarray, least: float
) -> np.ndarray:
    """Each cell's group of touching chosen cells, from 1 for the largest; 0 if under `least`."""
    joined = pairs[chosen[pairs].all(axis=1)].T
    links = sparse.coo_array((np.ones(joined.shape[1]), tuple(joined)), (len(chosen),) * 2)
    labels = connected_components(links, directed=False)[1]
    sizes = np.bincount(labels, areas * chosen)
    ranks = np.argsort(np.argsort(-sizes, kind="stable")) + 1
    return np.where(sizes >= least * (1 - 1e-9), ranks, 0)[labels]
