"""Life history, trend and biomass from surveys: `fit("growth", "survey.csv", sex="female")`."""

from importlib import import_module
from os import PathLike
from typing import TYPE_CHECKING, Any

import pandas as pd

from fishrpa import held
from fishrpa.fitting.result import Fit
from fishrpa.surveys.options import FILE_OPTIONS, read_options

if TYPE_CHECKING:
    from fishrpa.parameters import Parameters
    from fishrpa.parameters.assessment import Survey

__all__ = ["Fit", "fit"]

# Imported on use, since SciPy and statsmodels take seconds to load.
_MODULES = {
    "growth": "growth",
    "weight": "allometry",
    "fecundity": "allometry",
    "maturity": "maturity",
    "mortality": "mortality",
    "recruitment": "recruitment",
    "trend": "trend",
    "biomass": "biomass",
}


def fit(kind: str, survey: str | PathLike[str] | pd.DataFrame, **options: Any) -> Fit:
    """Fit a model to a survey file (CSV, TSV or xlsx) or a DataFrame.

    Every kind takes `columns` (such as `{"length": "tl"}`), `where`, `sheet`, `decimal` and
    `missing`. Files of fish take `sex`, `length_unit`, `weight_unit` and `age_unit`. Besides those:

    growth       `by_sex`, `length_at_hatch` (mm)
    weight       nothing more
    fecundity    nothing more
    maturity     `by` (length or age), `mature` (the codes that mean mature)
    mortality    `method` (catch_curve, weighted_catch_curve or chapman_robson), `ages`, `by_year`,
                 `age_key` and `sex_key` (True, or a file), `length_class`, `replicates`, `seed`
    recruitment  `method` (ricker or beverton_holt), `stable_stock`, `lag`; for a file of fish,
                 `eggs_at_age`, `survival` and the keys of mortality
    trend        nothing more
    biomass      `grid` (a file or DataFrame), `density_unit`, `position_unit`, `depth_unit`,
                 `area_unit`, `cell_area` and `viable_area` (ha), `grid_columns`, `grid_sheet`

    Results are in mm, g and years; those of biomass in ha, and in kg or fish. Raises InputError for
    a file or option that cannot be used, and UnattainableError for a fit that the data cannot
    support.
    """
    checked = read_options(kind, options)
    module = import_module(f"{__name__}.{_MODULES[kind]}")
    return getattr(module, f"fit_{kind}")(survey, checked)


def fit_listed(parameters: "Parameters", survey: "Survey", **defaults: Any) -> Fit:
    """Fit one of the surveys that a parameter file lists."""
    folder, options = parameters.path.parent, defaults | survey.options
    # A second file is found beside the survey, or else from the parameter file's folder.
    others = {
        name: folder / options[name]
        for name in FILE_OPTIONS
        if isinstance(options.get(name), str) and held.is_file(folder / options[name])
        if not held.is_file((folder / survey.file).parent / options[name])
    }
    return fit(survey.kind, folder / survey.file, **options | others)
