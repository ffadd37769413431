"""Figures and tables, drawn from results, in a module for each topic. None runs an analysis."""

import json
from collections.abc import Mapping, Sequence

import pandas as pd
import xarray as xr

from fishrpa.parameters import Parameters, capital
from fishrpa.report.page.formats import listing
from fishrpa.report.page.tables import first_mentions, without_repeats

Results = Mapping[str, xr.Dataset]  # one analysis of several scenarios, by their labels
BASE_CASE = "Base case"


def parameters_of(result: xr.Dataset | Results) -> Parameters:
    """The values behind a result, which it carries; of several, those of the first."""
    first = result if isinstance(result, xr.Dataset) else next(iter(result.values()))
    return Parameters.model_validate_json(first.attrs["parameters"])


def shown_label(label: str, populations: Sequence[str] = ()) -> str:
    """What a reader is shown for a label. A list of all the `populations` tells them nothing."""
    everyone = listing(populations).casefold() if len(populations) > 1 else "as written"
    if label.casefold() in (everyone, "as written"):
        return BASE_CASE
    is_scenario = label.casefold().startswith(f"{everyone}, ")
    return capital(label[len(everyone) + 2 :]) if is_scenario else label


def shown_labels(results: Results) -> dict[str, str]:
    """The same for each of these results, by its own label."""
    return {
        label: shown_label(label, json.loads(each.attrs.get("populations", "[]")))
        for label, each in results.items()
    }


def labelled_table(rows: list[dict[str, str]], results: Results) -> pd.DataFrame:
    """Rows that start with a `Scenario`, which is headed as a population where each is one."""
    table, shown = pd.DataFrame(rows), shown_labels(results)
    table["Scenario"] = [shown.get(label, label) for label in table.Scenario]
    if not all("population" in each.attrs and shown[k] == k for k, each in results.items()):
        return without_repeats(table, len(results))
    return table.assign(Scenario=first_mentions(table.Scenario)).rename(
        columns={"Scenario": "Population"}
    )


def rows_of(result: xr.Dataset | xr.DataArray) -> xr.DataArray:
    """The ages or the stages that a result runs over."""
    return result["life_stage" if "life_stage" in result.dims else "age"]
