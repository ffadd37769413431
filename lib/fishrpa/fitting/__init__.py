"""Life-history parameters from survey tables: `fit("growth", "survey.csv", sex="female")`."""

from importlib import import_module
from os import PathLike
from typing import TYPE_CHECKING, Any

import pandas as pd

from fishrpa.fitting.options import read_options
from fishrpa.fitting.result import Fit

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
}


def fit(kind: str, survey: str | PathLike[str] | pd.DataFrame, **options: Any) -> Fit:
    """Fit one part of a life history to a survey file (CSV, TSV or xlsx) or a DataFrame.

    Every kind takes `columns` (such as `{"length": "tl"}`), `where`, `sheet`, `decimal` and
    `missing`. All but recruitment take `sex`, `length_unit` and `weight_unit`. Besides those:

    growth       `by_sex`, `length_at_hatch` (mm)
    weight       nothing more
    fecundity    nothing more
    maturity     `by` (length or age), `mature` (the codes that mean mature)
    mortality    `method` (catch_curve, weighted_catch_curve or chapman_robson), `ages`,
                 `age_key` (True, or a file of aged fish), `length_class`, `replicates`, `seed`
    recruitment  `method` (ricker or beverton_holt), `stable_stock`

    Results are in mm, g and years. Raises InputError for a file or option that cannot be used,
    and UnattainableError for a fit that the data cannot support.
    """
    checked = read_options(kind, options)
    module = import_module(f"{__name__}.{_MODULES[kind]}")
    return getattr(module, f"fit_{kind}")(survey, checked)


def fit_listed(parameters: "Parameters", survey: "Survey") -> Fit:
    """Fit one of the surveys that a parameter file lists."""
    return fit(survey.kind, parameters.path.parent / survey.file, **survey.options)
