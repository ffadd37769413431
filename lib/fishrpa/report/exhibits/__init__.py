"""Figures and tables, drawn from results, in a module for each topic. None runs an analysis."""

from collections.abc import Mapping

import pandas as pd
import xarray as xr

from fishrpa.parameters import Parameters
from fishrpa.report.page.tables import first_mentions, without_repeats

Results = Mapping[str, xr.Dataset]  # one analysis of several scenarios, by their labels


def parameters_of(result: xr.Dataset | Results) -> Parameters:
    """The values behind a result, which it carries; of several, those of the first."""
    first = result if isinstance(result, xr.Dataset) else next(iter(result.values()))
    return Parameters.model_validate_json(first.attrs["parameters"])


def labelled_table(rows: list[dict[str, str]], results: Results) -> pd.DataFrame:
    """Rows that start with a `Scenario`, which is headed as a population where each is one."""
    table = pd.DataFrame(rows)
    if not all("population" in each.attrs for each in results.values()):
        return without_repeats(table, len(results))
    return table.assign(Scenario=first_mentions(table.Scenario)).rename(
        columns={"Scenario": "Population"}
    )


def rows_of(result: xr.Dataset | xr.DataArray) -> xr.DataArray:
    """The ages or the stages that a result runs over."""
    return result["life_stage" if "life_stage" in result.dims else "age"]
