"""Files of tows and grids that could give a wrong total without a word."""

import numpy as np
import pytest
from fishrpa import InputError, analysis, fit, load
from fishrpa.analysis.abundance.estimates import as_known, evidence
from fishrpa.analysis.life_history.stable_structure import as_adults
from fishrpa.analysis.target.habitat import habitat_capacity
from fishrpa.assessment.doubts import doubts
from fishrpa.fitting import spatial
from fishrpa.report.page.markup import plain
from fishrpa.surveys.options import read_options
from fishrpa.surveys.tows import read_trawl
from fitting.surveys import estimates
from fitting.trawls import trawl, yearly
from report.chapters import myst_of
from small_fish import ROOT, TEXT

TOWS, GRID, _ = trawl(tows=200, years=2)
DENSITY = TOWS["density_kg_ha"]
PLACES = TOWS.drop(columns="density_kg_ha")
SWEPT = np.resize([3.1, 3.9, 4.4], len(TOWS))  # ha
CUT = np.where(GRID["x_km"] < 24, 1.0, 4.0)  # km², of cells that are 4 if whole


@pytest.fixture(autouse=True)
def _with_few_knots(monkeypatch):
    monkeypatch.setattr(spatial, "KNOTS", 30)


def read(tows=TOWS, grid=GRID, **options):
    return read_trawl(tows, read_options("biomass", {"grid": grid, **options}))


def warnings(found):
    return "\n".join(n for n in (*found.survey.notes(), *found.grid.notes()) if "Warning" in n)


def minnow_with(folder, more):
    (folder / "minnow.yml").write_text(TEXT + more, encoding="utf-8")
    return load(folder / "minnow.yml")


def test_a_biomass_beside_an_area_swept_is_a_catch():
    tows = PLACES.assign(biomass=DENSITY * SWEPT, swept_km2=SWEPT / 100)
    with pytest.raises(InputError, match=r"catch of a tow.*--weight-unit kg") as question:
        read(tows)
    assert "--density-unit" not in str(question.value)
    for found in (
        read(tows, weight_unit="kg"),
        read(tows.rename(columns={"biomass": "Biomass (kg)"})),
    ):
        assert found.tows["density"].tolist() == pytest.approx(DENSITY)
        assert not warnings(found)


@pytest.mark.parametrize(
    ("header", "options"), [("biomass", {}), ("plaice", {"columns": {"density": "plaice"}})]
)
def test_a_catch_that_is_said_to_be_a_density_warns_of_the_unused_area(header, options):
    tows = PLACES.assign(**{header: DENSITY * SWEPT}, swept_ha=SWEPT)
    said = warnings(read(tows, density_unit="kg/km2", **options))
    assert "'swept_ha' was not used" in said
    assert f"--column catch={header}" in said


def test_a_density_is_checked_against_the_catch_over_the_area_swept():
    tows = TOWS.assign(catch_kg=DENSITY * SWEPT, swept_ha=SWEPT)
    assert not warnings(read(tows))
    assert not warnings(read(tows.drop(columns="catch_kg")))
    assert "'catch_kg' over 'swept_ha'" in warnings(read(tows.assign(density_kg_ha=DENSITY * 100)))


@pytest.mark.parametrize(
    ("header", "options"),
    [
        ("cpue..kg.km.2.", {}),
        ("cpue..kg.km.2.", {"columns": {"density": "cpue..kg.km.2."}, "density_unit": "kg/km2"}),
        ("cpue_kg_km_2", {}),
        ("Catch (kg/km²)", {}),
        ("CPUE (kg)", {"density_unit": "kg/km2"}),
    ],
)
def test_a_dotted_header_is_read_and_an_option_overrides_a_header(header, options):
    found = read(PLACES.assign(**{header: DENSITY * 100}), **options)
    assert found.tows["density"].tolist() == pytest.approx(DENSITY)
    assert not warnings(found)


def test_an_exact_name_wins():
    tows = TOWS.rename(columns={"depth_m": "depth"})
    tows.insert(0, "depth_mean", 4.2)
    assert read(tows).tows["depth"].tolist() == TOWS["depth_m"].tolist()


@pytest.mark.parametrize(
    ("header", "factor"), [("Area_in_survey_km2", 1), ("Water (ha)", 100), ("hectares", 100)]
)
def test_a_grid_s_own_areas_are_used_under_any_name(header, factor):
    found = read(grid=GRID.assign(**{header: CUT * factor}))
    assert found.cells["area"].tolist() == pytest.approx(100 * CUT)
    assert not warnings(found)


@pytest.mark.parametrize(
    "columns",
    [
        {"Shape_Area": CUT * 1e6},
        {"area_km2": 4, "in_survey_km2": CUT},
        {"wet_km2": np.where(GRID["y_km"] < 6, 0, CUT)},
        {"area": np.resize([1, 2, 3, 4], len(GRID))},
    ],
)
def test_doubtful_areas_are_asked_about(columns):
    grid = GRID.assign(**columns)
    with pytest.raises(InputError, match=f"--grid-column area={[*columns][-1]}.*area=none"):
        read(grid=grid, area_unit="km2")
    assert read(grid=grid, grid_columns={"area": "none"}).cells["area"].mean() == pytest.approx(400)


def test_shares_of_cells_warn_but_other_columns_of_a_grid_do_not():
    assert "'wet' of the survey table was not used" in warnings(read(grid=GRID.assign(wet=CUT / 4)))
    idle = {
        "stratum_km2": 250,
        "reef_km2": CUT - 1,
        "zone": CUT.round() % 3,
        "mud": np.linspace(0, 1, len(GRID)),
    }
    found = read(grid=GRID.assign(**idle, Shape_Area=4e6, area="5A"))
    assert found.cells["area"].mean() == pytest.approx(400)
    assert not warnings(found)


def test_blank_tows_warn_and_give_their_total_as_zeros():
    is_blank = (DENSITY == 0) & (TOWS.index % 4 > 0)
    found = fit("biomass", TOWS.assign(density_kg_ha=DENSITY.mask(is_blank)), grid=GRID)
    right = fit("biomass", TOWS, grid=GRID).total.value
    warning = found.warnings[0]
    assert f"{is_blank.mean():.0%} of the tows" in warning
    assert f"As zeros, they give {right:,.0f} kg in 2016" in warning


def test_a_few_failed_tows_and_a_column_of_presence_get_no_warning():
    tows = TOWS.assign(present=(DENSITY > 0) * 1, density_kg_ha=DENSITY.mask(TOWS.index < 3))
    assert not fit("biomass", tows, grid=GRID).warnings


def test_tows_that_are_marked_as_not_measured_are_not_blank():
    assert read(TOWS.assign(density_kg_ha=DENSITY.mask(TOWS.index < 40, -999))).blank.empty
    assert len(read(TOWS.assign(density_kg_ha=DENSITY.mask(TOWS.index < 40))).blank) == 40


def test_a_total_far_from_the_naive_ones_warns(monkeypatch):
    from fishrpa.fitting.hurdle import Hurdle

    batches = Hurdle.batches
    monkeypatch.setattr(Hurdle, "batches", lambda m: ((5 * t, p, d) for t, p, d in batches(m)))
    naive = DENSITY[TOWS["year"] == 2016].mean() * 400 * len(GRID)
    assert f"grid's area gives {naive:,.0f}" in fit("biomass", TOWS, grid=GRID).warnings[0]


def shoal(presence):
    """Fish in one corner of the grid, where a tow finds them with this chance."""
    random = np.random.default_rng(0)
    is_found = (PLACES["x_km"] < 14) & (random.random(len(TOWS)) < presence)
    return PLACES.assign(density_kg_ha=is_found * random.gamma(5, 0.6, len(TOWS)))


@pytest.mark.parametrize(("presence", "hectares"), [(1, 42_000), (0.3, 120_000)])
def test_the_habitat_of_the_snippet_holds_the_fish_that_were_found(tmp_path, presence, hectares):
    found = fit("biomass", shoal(presence), grid=GRID)
    model = minnow_with(tmp_path, found.snippet)
    assert model.parameters.habitat.available == pytest.approx(hectares, rel=0.15)
    adults = as_adults(model, found.total.value, "kilograms")
    assert habitat_capacity(model) == pytest.approx(adults, rel=1e-4)
    assert "fitted_density" not in [doubt.kind for doubt in doubts(model)]


def test_a_pasted_density_of_the_whole_grid_warns(tmp_path):
    credit = 'source: "Fitted to tows.csv (n = 220)", status: fitted'
    pasted = f"""\
population: {{abundance: {{value: 56000, {credit}}}, counted_as: kilograms}}
habitat:
  method: biomass
  biomass_density: {{value: 0.35, {credit}}}
  available: {{value: 20000, {credit}}}
"""
    found = {doubt.kind: doubt.facts for doubt in doubts(minnow_with(tmp_path, pasted))}
    assert found["fitted_density"] == {"density": 2.8}


COUNTED = (DENSITY * 8).round()  # in 2 ha


@pytest.mark.parametrize(
    ("columns", "options"),
    [
        ({"catch_count": COUNTED, "swept_ha": 2}, {}),
        ({"Number of fish": COUNTED, "Area swept (m2)": 20_000}, {}),
        ({"catch": COUNTED, "swept_ha": 2}, {"columns": {"count": "catch"}}),
        ({"Density (fish/100 m²)": COUNTED / 200}, {}),
        ({"n_per_ha": COUNTED / 2, "swept_ha": 2}, {}),
        ({"count_per_ha": COUNTED / 2, "swept_ha": 2}, {}),
        ({"Density..ind.m2.": COUNTED / 2e4}, {}),
        ({"density": COUNTED * 50}, {"density_unit": "fish/km2"}),
    ],
)
def test_counts_are_read_as_fish(columns, options):
    found = read(PLACES.assign(**columns), **options)
    assert found.is_counted
    assert found.tows["density"].tolist() == pytest.approx(COUNTED / 2)
    assert not warnings(found)


def test_a_weight_comes_before_a_count_and_a_doubtful_count_is_asked_about():
    tows = PLACES.assign(catch_count=COUNTED, swept_ha=2)
    assert not read(tows.assign(catch_kg=DENSITY * 2)).is_counted
    for doubtful in ({"catch": COUNTED}, {"abundance": DENSITY}, {"n": COUNTED + 5}):
        with pytest.raises(InputError, match="--column count="):
            read(PLACES.assign(**doubtful, swept_ha=2))


def test_counts_give_numbers_of_fish_to_the_snippet_the_advice_and_the_chapter(tmp_path):
    tows = PLACES.assign(catch_count=COUNTED, swept_ha=2)
    found = fit("biomass", tows, grid=GRID)
    weighed = fit("biomass", PLACES.assign(density_kg_ha=COUNTED / 2), grid=GRID)
    assert estimates(found)["abundance_2016"] == yearly(weighed)["estimate"].iloc[-1]
    assert found.cells["abundance_fish"].sum() == pytest.approx(found.total.value)
    assert "kg" not in repr(found) + found.snippet

    pasted = minnow_with(tmp_path, found.snippet)
    mature = found.total.value * float((each := analysis.per_adult(pasted)).mature_fish / each.fish)
    assert evidence(pasted).mature_fish.value == pytest.approx(mature, rel=1e-4)
    assert habitat_capacity(pasted) == pytest.approx(
        as_adults(pasted, found.total.value, "fish"), rel=1e-4
    )

    tows.to_csv(tmp_path / "tows.csv", index=False)
    GRID.to_csv(tmp_path / "grid.csv", index=False)
    listed = minnow_with(
        tmp_path, "surveys: [{kind: biomass, file: tows.csv, options: {grid: grid.csv}}]"
    )
    population = as_known(listed).parameters.population
    assert (population.abundance, population.counted_as) == (
        pytest.approx(found.total.value),
        "fish",
    )
    myst = myst_of(ROOT / "book" / "elements" / "element_02.py", str(tmp_path / "minnow.yml"))
    assert "an abundance of" in " ".join(plain(myst).split())
    assert "Abundance in 2016" in myst
    assert "kg" not in myst


@pytest.mark.parametrize("option", ["columns", "grid_columns"])
def test_depth_may_be_declined_for_both_files(option):
    assert (
        "depth" not in read(grid=GRID.drop(columns="depth_m"), **{option: {"depth": "none"}}).tows
    )


@pytest.mark.parametrize(
    ("areas", "said"),
    [
        (np.nan, "'wet_km2' of the survey table was not used"),
        (["about 4", *CUT[1:]], "'wet_km2' of the survey table was not used"),
        (np.where(GRID["y_km"] < 6, np.nan, CUT), "60 cells of the grid were left out"),
    ],
)
def test_areas_that_cannot_all_be_read_warn(areas, said):
    assert said in warnings(read(grid=GRID.assign(wet_km2=areas)))


CATCHES = PLACES.assign(catch_kg=DENSITY * SWEPT, swept_ha=SWEPT)


@pytest.mark.parametrize(
    "columns",
    [
        {"density (kg/nm2)": DENSITY * 1.852**2 * 100},
        {"catch_kg": DENSITY * SWEPT, "swept_nm2": SWEPT / 1.852**2 / 100},
        {"cpue_nokm2": COUNTED * 50, "cpue_kgkm2": DENSITY * 100},
        {"density_n_ha": COUNTED / 2, "catch_kg": DENSITY * SWEPT, "swept_ha": SWEPT},
        {"density_kg_ha": DENSITY, "catch_kg": DENSITY * SWEPT, "area_km2": 700},
    ],
)
def test_weights_are_found_among_other_measures(columns):
    found = read(PLACES.assign(**columns))
    assert not (found.is_counted or warnings(found))
    assert found.tows["density"].tolist() == pytest.approx(DENSITY)


def test_a_count_keeps_its_thousands_and_is_never_a_weight():
    found = read(PLACES.assign(**{"count (thousands)": COUNTED / 1000}, swept_ha=2))
    assert found.tows["density"].tolist() == pytest.approx(COUNTED / 2)
    with pytest.raises(InputError, match="is a weight"):
        read(CATCHES.rename(columns={"catch_kg": "cod_kg"}), columns={"count": "cod_kg"})


@pytest.mark.parametrize(
    ("tows", "options", "said"),
    [
        (CATCHES.assign(swept_ha=70_000), {}, "a stratum's area"),
        (CATCHES.assign(swept_ha=SWEPT / 1e6), {}, "hard to believe"),
        (CATCHES.assign(swept_ha=np.where(DENSITY > 0, SWEPT, np.nan)), {}, "caught nothing"),
        (
            CATCHES.assign(
                count=COUNTED, catch_kg=(COUNTED > 0) * np.resize([0.2, 0.25], len(TOWS))
            ),
            {},
            "the weight of one fish",
        ),
        (
            PLACES.assign(density=COUNTED / 2, catch_count=COUNTED, swept_ha=2),
            {"density_unit": "kg/ha"},
            "equals 'catch_count' over 'swept_ha'",
        ),
        (
            PLACES.assign(biomass=DENSITY * SWEPT, distance_km=SWEPT),
            {"density_unit": "kg/km2"},
            "'distance_km' was not used",
        ),
    ],
)
def test_densities_that_the_other_columns_contradict_warn(tows, options, said):
    assert said in warnings(read(tows, **options))


def test_failed_tows_are_not_the_ones_to_keep():
    is_valid = TOWS.index % 5 > 0
    tows = TOWS.assign(valid=is_valid * 1, density_kg_ha=DENSITY * is_valid)
    assert '--where "valid=1"' in "".join(fit("biomass", tows, grid=GRID).warnings)
