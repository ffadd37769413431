"""The command against results published for public data, to the digits that were printed."""

import io
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from fishrpa import fit
from fishrpa.cli import main
from fitting.surveys import SAMPLES, needs_samples, von_bertalanffy
from ruamel.yaml import YAML

pytestmark = needs_samples


def run(capsys, command, grid=None):
    kind, name, *flags = command.split()
    flags += ["--grid", str(grid)] if grid else []
    assert main(["fit", kind, str(SAMPLES / f"{name}.csv"), "--csv", *flags]) == 0
    out, err = capsys.readouterr()
    return pd.read_csv(io.StringIO(out), index_col="parameter")["estimate"], err


@pytest.mark.parametrize(
    ("command", "published", "said"),
    [
        ("mortality BrookTroutTH", {"total_mortality": "0.659987"}, "standard error of 0.136741"),
        ("mortality BrookTroutTH --method weighted", {"total_mortality": "0.643018"}, "2 to 6"),
        (
            "mortality BrookTroutTH --method chapman-robson",
            {"total_mortality": "0.701826", "annual_survival": "0.494600"},
            "2 to 6",
        ),
        ("recruitment CodNorwegian", {"a": "5.919256", "b": "0.01836117"}, "Ricker"),
        ("recruitment CodNorwegian --method beverton_holt", {"a": "37"}, "error of a is 132"),
        ("recruitment CodNorwegian --method beverton_holt", {"a": "37"}, "a is barely identified"),
        (
            "growth PygmyWFBC --sex F",
            {"asymptotic_length": "132.755", "rate": "0.69767", "age_at_zero_length": "-0.58029"},
            "Used 181 of",
        ),
        (
            "trend CodNorwegian",
            {"log_trend": "-0.095902", "process_variance": "0.05353"},
            "standard error of 0.04824",
        ),
        ("weight CiscoTL", {"coefficient": "4.6425e-6", "exponent": "3.09029"}, "1,238 of 8,594"),
        ("maturity YERockfish", {"length_at_half": "38.767"}, "Used 148 of"),
        (
            "weight esd_length_weight",
            {"coefficient": "8.6666e-6", "exponent": "2.87398"},
            "Used 1,824 of 1,931",
        ),
    ],
)
def test_published_result(capsys, command, published, said):
    found, account = run(capsys, command)
    for parameter, printed in published.items():
        last_digit = 10.0 ** Decimal(printed).as_tuple().exponent
        assert found[parameter] == pytest.approx(float(printed), abs=last_digit / 2)
    assert said in account


def test_published_growth_curve(capsys):
    """The last printed digits differ, so check also that ours is the closer fit."""
    published, fish = [456.037, 0.293270, -0.484824], pd.read_csv(SAMPLES / "GrowthData1.csv")
    found = run(capsys, "growth GrowthData1")[0].tolist()
    assert found == pytest.approx(published, rel=1e-5)
    ours, theirs = (
        ((fish["tlV"] - von_bertalanffy(fish["age"], *curve)) ** 2).sum()
        for curve in (found, published)
    )
    assert ours <= theirs


def test_missing_value_codes_are_left_out_and_counted_aloud(capsys):
    coded = pd.read_csv(SAMPLES / "esd_length_weight.csv") == -999
    _, account = run(capsys, "weight esd_length_weight")
    assert f"Left out {coded.any(axis=1).sum()}:" in account
    assert f"{coded['Length'].sum()} where length is marked missing with -999" in account


def test_rockfish_in_centimetres_draw_a_warning(capsys):
    _, account = run(capsys, "maturity YERockfish")
    assert "Warning: column 'length' states no unit" in account


def test_the_full_columns_of_sdmtmb_add_no_warning_and_the_habitat_holds_the_biomass():
    tows, grid = (pd.read_csv(SAMPLES / name) for name in ("pcod.csv", "qcs_grid.csv"))
    logs = np.log(tows["depth"])
    tows = tows.assign(
        present=(tows["density"] > 0) * 1, depth_mean=logs.mean(), depth_sd=logs.std()
    )
    for rows in (tows, grid):
        rows["depth_scaled"] = (np.log(rows["depth"]) - logs.mean()) / logs.std()
    found = fit("biomass", tows, grid=grid, density_unit="kg/km2")
    assert ["sampled depths" in each for each in found.warnings] == [True]
    habitat = YAML().load(found.snippet)["habitat"]
    held = habitat["biomass_density"]["value"] * habitat["available"]["value"]
    assert held == pytest.approx(found.total.value, rel=1e-4)
    assert habitat["available"]["value"] == found.get("occupied_area").value


def test_pacific_cod_follows_the_index_of_sdmtmb(capsys):
    theirs = 1000 * np.array([1037, 1542, 1713, 466, 757, 1335, 1346, 1603, 766])
    found, account = run(capsys, "biomass pcod --density-unit kg/km2", SAMPLES / "qcs_grid.csv")
    ours = found.filter(like="biomass_").to_numpy()
    assert ours == pytest.approx(theirs, rel=0.3)
    assert np.corrcoef(ours, theirs)[0, 1] > 0.9
    assert "beyond the sampled depths" in account
