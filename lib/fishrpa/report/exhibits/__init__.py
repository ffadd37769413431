"""Figures and tables, drawn from results, in a module for each topic. None runs an analysis."""

from collections.abc import Mapping

import xarray as xr

from fishrpa.parameters import Parameters

Results = Mapping[str, xr.Dataset]  # one analysis of several scenarios, by their labels


def parameters_of(result: xr.Dataset | Results) -> Parameters:
    """The values behind a result, which it carries; of several, those of the first."""
    first = result if isinstance(result, xr.Dataset) else next(iter(result.values()))
    return Parameters.model_validate_json(first.attrs["parameters"])
