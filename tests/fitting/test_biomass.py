import io

import numpy as np
import pandas as pd
import pytest
from fishrpa import InputError, UnattainableError, fit
from fishrpa.cli import main
from fishrpa.fitting import spatial
from fishrpa.surveys import geometry
from fishrpa.surveys.options import read_options
from fishrpa.surveys.tows import read_trawl
from fitting.surveys import estimates
from fitting.trawls import covers, trawl, yearly
from scipy import optimize, stats

TOWS, GRID, TRUTH = trawl()
KM = {"x_km": "x", "y_km": "y"}


def read(tows=TOWS, grid=GRID, **options):
    """Only the reading, which is where units and layouts are settled."""
    return read_trawl(tows, read_options("biomass", {"grid": grid, **options}))


def in_degrees(rows):
    latitude = 48 + rows["y_km"] / 111.195
    longitude = -99 + rows["x_km"] / 111.195 / np.cos(np.radians(latitude))
    return rows.drop(columns=list(KM)).assign(lat=latitude, lon=longitude)


@pytest.fixture(autouse=True)
def _with_few_knots(monkeypatch):
    """These surveys are small. Those of the samples and the book have the usual number."""
    monkeypatch.setattr(spatial, "KNOTS", 30)


def test_intervals_hold_the_truth_and_clean_surveys_get_no_warning():
    held = []
    for seed in range(40):  # a survey's years tend to miss together, so it takes many
        tows, grid, truth = trawl(seed, tows=450)
        found = fit("biomass", tows, grid=grid)
        held += [*covers(yearly(found), truth)]
        assert not found.warnings
    assert np.mean(held) >= 0.85


def test_without_any_pattern_it_is_the_mean_density_times_the_area():
    density = np.random.default_rng(1).exponential(2, 3000) * (np.arange(3000) % 5 < 3)
    tows = trawl(tows=3000, years=1)[0].assign(density_kg_ha=density).drop(columns="depth_m")
    found = fit("biomass", tows, grid=GRID.drop(columns="depth_m")).table.iloc[0]
    area = 400 * len(GRID)
    assert found["estimate"] == pytest.approx(density.mean() * area, rel=0.02)
    width = 2 * 1.96 * stats.sem(density) * area
    assert found["upper"] - found["lower"] == pytest.approx(width, rel=0.15)


@pytest.mark.parametrize("family", [spatial.bernoulli, spatial.gamma])
def test_each_family_has_the_slope_and_curvature_of_its_likelihood(family):
    y, eta = np.array([1.0]), np.array([0.3])
    _, slope, weight = family(y, eta, 1.7)
    assert optimize.approx_fprime(eta, lambda e: family(y, e, 1.7)[0]) == pytest.approx(slope)
    curvature = optimize.approx_fprime(eta, lambda e: family(y, e, 1.7)[1][0])
    assert -curvature == pytest.approx(weight, rel=1e-5)


def test_separate_shoals_are_counted_if_large_enough_and_mapped_for_the_last_year():
    grid = GRID.drop(columns="depth_m")
    west, east = (np.hypot(grid["x_km"] - x, grid["y_km"] - 14) < r for x, r in ((8, 8), (30, 5)))
    tows = pd.concat([grid.assign(year=year) for year in (2020, 2021, 2021)])
    random, is_home = np.random.default_rng(0), np.tile(west | east, 3)
    tows["density_kg_ha"] = is_home * random.gamma(5, 0.2, len(tows)) * (2022 - tows["year"])
    found = fit("biomass", tows, grid=grid, viable_area=4000)
    home = 400 * (west | east).sum()
    assert estimates(found)["patches"] == 2
    assert estimates(found)["occupied_area"] == pytest.approx(home, rel=0.1)
    assert estimates(found)["biomass_2021"] == pytest.approx(home, rel=0.1)  # none in between
    assert found.cells["biomass_kg"].sum() == pytest.approx(estimates(found)["biomass_2021"])
    assert found.cells["patch"][west].mode().item() == 1
    assert estimates(fit("biomass", tows, grid=grid, viable_area="140 km2"))["patches"] == 1


@pytest.mark.parametrize(
    ("header", "factor", "options"),
    [
        ("Density (kg/km²)", 100, {}),
        ("densityKgKm2", 100, {}),
        ("Densité (g m-2)", 0.1, {}),
        ("Density (g/100m²)", 10, {}),
        ("cpue_t_per_km2", 0.1, {}),
        ("density", 100, {"density_unit": "kg/km^2"}),
        ("kg/ha", 1, {"columns": {"density": "kg/ha"}}),
    ],
)
def test_the_unit_of_density_is_read(header, factor, options):
    tows = TOWS.assign(**{header: TOWS["density_kg_ha"] * factor}).drop(columns="density_kg_ha")
    assert read(tows, **options).tows["density"].tolist() == pytest.approx(TOWS["density_kg_ha"])


def test_a_catch_is_divided_by_its_area_swept():
    tows = TOWS.assign(catch_g=TOWS["density_kg_ha"] * 500, swept_m2=5000)
    found = read(tows.drop(columns="density_kg_ha"))
    assert found.tows["density"].tolist() == pytest.approx(TOWS["density_kg_ha"])


def in_metres(rows):
    return rows.drop(columns=list(KM)).assign(
        X=rows["x_km"] * 1e3 + 4e5, Y=rows["y_km"] * 1e3 + 5e6
    )


@pytest.mark.parametrize(
    ("tows", "grid", "options"),
    [
        (in_degrees(TOWS), in_degrees(GRID), {}),
        (in_degrees(TOWS), in_degrees(GRID).round(4), {}),
        (in_metres(TOWS), in_metres(GRID), {}),
        (TOWS.rename(columns=KM), GRID.rename(columns=KM), {"position_unit": "km"}),
        (TOWS.rename(columns=KM), GRID.rename(columns=KM), {"cell_area": 400}),
        (
            TOWS.rename(columns=KM).join(in_degrees(TOWS)[["lat", "lon"]]),
            GRID.rename(columns=KM),
            {},
        ),
        (TOWS, GRID.assign(area_km2=4), {}),
        (TOWS, pd.concat([GRID.assign(year=year) for year in (2015, 2016)]), {}),
        (TOWS, GRID.assign(depth_m=-GRID["depth_m"]), {}),
        (TOWS, GRID.assign(depth_ft=GRID["depth_m"] / 0.3048).drop(columns="depth_m"), {}),
        (TOWS, GRID.rename(columns={"depth_m": "z"}), {"grid_columns": {"depth": "z"}}),
    ],
)
def test_every_form_of_grid_has_the_same_cells(tows, grid, options):
    found = read(tows, grid, **options)
    assert found.cells["area"].sum() == pytest.approx(400 * len(GRID), rel=0.002)
    assert found.cells["depth"].tolist() == pytest.approx(GRID["depth_m"], rel=1e-5)
    assert np.ptp(found.tows["north"]) == pytest.approx(np.ptp(TOWS["y_km"]), rel=0.01)
    assert len(found.tows) == len(TOWS)


def test_positions_like_utm_kilometres_are_read_as_such_with_a_warning():
    tows, grid = (
        rows.assign(x=rows["x_km"] + 400, y=rows["y_km"] + 5000).drop(columns=list(KM))
        for rows in (TOWS, GRID)
    )
    found = read(tows, grid)
    assert found.cells["area"].sum() == pytest.approx(read().cells["area"].sum())
    assert (
        "Warning: positions state no unit, and were read as km, because they look like UTM "
        "kilometres. Confirm it with --position-unit km (option position_unit: km)."
    ) in found.survey.notes()


def test_coarsely_rounded_positions_do_not_enlarge_the_cells():
    grid = trawl(side=(60, 40))[1]
    grid[list(KM)] = (grid[list(KM)] * 0.96 * 2).round() / 2  # most steps are 2 km, and a few 1.5
    assert read(TOWS, grid).cells["area"].mean() == pytest.approx(400 * 0.96**2, rel=0.01)


def test_cells_of_equal_degrees_add_up_to_their_part_of_the_sphere():
    degrees = np.indices((20, 20)).reshape(2, -1).T + np.array([170.5, 50.5])
    areas = geometry.lattice_areas(geometry.projected(degrees, degrees), degrees)
    zone = geometry.EARTH_RADIUS**2 * np.radians(20) * np.ptp(np.sin(np.radians([50, 70])))
    assert areas.sum() == pytest.approx(zone, rel=1e-4)
    assert areas[0] / areas[-1] == pytest.approx(
        np.cos(np.radians(50.5)) / np.cos(np.radians(69.5))
    )


SCATTERED = GRID + np.random.default_rng(0).uniform(0, 2, GRID.shape)


@pytest.mark.parametrize(
    ("tows", "grid", "cause"),
    [
        (
            TOWS.rename(columns={"density_kg_ha": "density"}),
            GRID,
            "none is assumed.*--density-unit",
        ),
        (TOWS.rename(columns={"density_kg_ha": "density (per ha)"}), GRID, "a mass for each area"),
        (TOWS.rename(columns={"density_kg_ha": "CPUE (kg/h)"}), GRID, "a mass for each area"),
        (TOWS.rename(columns={"density_kg_ha": "catch_kg"}), GRID, "no density and no area swept"),
        (TOWS.rename(columns=KM), GRID.rename(columns=KM), "--position-unit"),
        (TOWS, GRID.rename(columns={"x_km": "x_m", "y_km": "y_m"}), "said to be in km and m"),
        (TOWS, in_degrees(GRID), "must both give x and y"),
        (TOWS, GRID.assign(x_km=GRID["x_km"] + 500), "lie far from the grid"),
        (TOWS, GRID.assign(area=4), "--area-unit"),
        (TOWS, SCATTERED, "not evenly spaced.*--cell-area"),
        (TOWS, GRID.drop(columns="depth_m"), "--grid-column depth=NAME"),
        (TOWS, None, "--grid FILE"),
    ],
)
def test_what_cannot_be_known_is_asked_for(tows, grid, cause):
    with pytest.raises(InputError, match=cause):
        read(tows, grid)


def test_a_cell_area_that_the_spacing_contradicts_warns():
    assert "spacing gives 400 ha" in "".join(read(cell_area=4).grid.notes())


@pytest.mark.parametrize(
    ("tows", "said"),
    [
        (TOWS[TOWS["depth_m"] < TOWS["depth_m"].median()], "beyond the sampled depths"),
        (TOWS[TOWS["x_km"] < 20], "beyond the sampled area"),
        (TOWS[(TOWS["x_km"] < 14) | (TOWS["year"] < 2017)], "the area sampled in 2017"),
        (TOWS[TOWS["density_kg_ha"] > 0], "no tow is empty"),
        (TOWS[(TOWS["density_kg_ha"] > 0) | (TOWS["year"] > 2015)], "no tow is empty in 2015."),
        (pd.concat([TOWS.assign(sex="F"), TOWS.assign(sex="M")]), "parts of one tow"),
        (
            TOWS.assign(year=2015 + TOWS.index % 4, boat=np.where(TOWS.index % 4 < 2, "a", "b")),
            "'boat' changes between years",
        ),
        (TOWS.assign(density_kg_ha=TOWS["density_kg_ha"] * (TOWS["year"] < 2017)), "fish in 2017"),
        (
            TOWS.assign(
                boat=["a", "b"] * 150, density_kg_ha=TOWS["density_kg_ha"] * ([1, 8] * 150)
            ),
            "column 'boat'",
        ),
    ],
)
def test_what_the_tows_do_not_support_warns(tows, said):
    assert said in "".join(fit("biomass", tows, grid=GRID).warnings)


@pytest.mark.parametrize("limit", ["MOST_NEWTON_STEPS", "MOST_TRIALS"])
def test_a_fit_that_has_not_converged_is_refused(monkeypatch, limit):
    monkeypatch.setattr(spatial, limit, 2)
    with pytest.raises(UnattainableError, match="did not converge"):
        fit("biomass", TOWS, grid=GRID)


def test_too_few_catches_give_no_biomass():
    with pytest.raises(UnattainableError, match="15 of them with fish"):
        fit("biomass", TOWS.assign(density_kg_ha=(TOWS.index < 5) * 1), grid=GRID)


def test_the_command_saves_the_map_and_the_cells_but_not_over_its_grid(tmp_path, capsys):
    tows, grid, cells, plot = (str(tmp_path / n) for n in ("t.csv", "g.csv", "c.csv", "m.png"))
    in_degrees(TOWS).to_csv(tows, index=False)
    in_degrees(GRID).to_csv(grid, index=False)
    command = ["fit", "biomass", tows, "--grid", grid, "--csv", "--viable-area", "2000", "--cells"]
    assert main([*command, grid]) == 2
    assert main([*command, cells, "--plot", plot]) == 0
    table = pd.read_csv(io.StringIO(capsys.readouterr().out), index_col="parameter")["estimate"]
    saved = pd.read_csv(cells)
    assert saved["latitude"].tolist() == pytest.approx(in_degrees(GRID)["lat"])
    assert saved["area_ha"][saved["presence"] > 0.5].sum() == pytest.approx(table["occupied_area"])
    assert table["mean_density"] * saved["area_ha"].sum() == pytest.approx(table["biomass_2017"])
    assert saved["patch"].max() == table["patches"]
    assert (tmp_path / "m.png").read_bytes().startswith(b"\x89PNG")
