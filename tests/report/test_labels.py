"""A user's labels keep their case, whatever sentence they stand in."""

import pytest
import xarray as xr
from fishrpa.assessment.sensitivity import simulated_limit
from fishrpa.parameters import capital
from fishrpa.report.page.filters import FILTERS, as_noun
from report.chapters import said
from small_fish import minnow, species


@pytest.mark.parametrize("label", ["Lake Erie, RCP 8.5", "Huron", "Ontario fishery", "low pH"])
def test_a_scenario_is_named_as_typed(label):
    model = minnow({"scenarios": {"only": {"label": label, "headline": True}}})
    assert said("phrases.subject", model) == f"Minnow ({label})"
    assert said("phrases.scenario", model) == f"in the scenario “{label}”"


def test_a_morph_is_named_as_typed():
    model = species("lake_whitefish", {"morphs.large.label": "Lake Erie, DU 2"})
    places = {"stage": ["large:adult"], "every": [1], "bound": ["lower", "median", "upper"]}
    grid = xr.Dataset({"limit": xr.DataArray([[[0.1, 0.2, 0.3]]], places)})
    assert "harm to Lake Erie, DU 2, adults," in said(
        "response.simulated", model, simulated_limit(grid)
    )


@pytest.mark.parametrize(
    "label", ["pH 5.5", "eDNA survey", "k=3", "p < 0.1", "λ of 1", "https://example.org", "a.csv"]
)
def test_no_capital_is_put_where_it_would_change_the_meaning(label):
    assert capital(label) == label
    assert FILTERS["capital"](label).replace("\\", "") == label


@pytest.mark.parametrize("label", ["low pH", "non-DFO survey", "a weir", "none."])
def test_only_the_first_letter_of_other_labels_is_raised(label):
    assert capital(label) == label[0].upper() + label[1:]


def test_a_name_with_a_comma_stays_whole_after_a_parameter():
    assert as_noun("Longevity, Huron") == "Huron longevity"
    assert as_noun("Longevity, Lake Erie, west") == "longevity, Lake Erie, west"
