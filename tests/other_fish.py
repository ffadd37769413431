"""Other people's published models, and a plain NumPy account of a life table to check against."""

from pathlib import Path

import numpy as np
from fishrpa import load

FOLDER = Path(__file__).with_name("other_models")
UNCROWDED = {"density.form": "none"}
QUICK = {"simulation": {"replicates": 1000, "grid_replicates": 100, "matrices": 200, "samples": 16}}


def other(name, *changes):
    model = load(FOLDER / f"{name}.yml")
    for each in changes:
        model = model.with_values(each)
    return model


def advance_of(survival, years):
    survival, years = np.array(survival), np.array(years)
    return (survival**years - survival ** (years - 1)) / (survival**years - 1)


def stage_matrix(survival, advance, fertility):
    """Survivors stay or move on, and those that move on from the last stage die."""
    survival, advance = np.array(survival), np.array(advance)
    matrix = np.diag(survival * (1 - advance)) + np.diag((survival * advance)[:-1], -1)
    matrix[0] += fertility
    return matrix


def eigenvalue(matrix):
    return np.linalg.eigvals(matrix).real.max()
