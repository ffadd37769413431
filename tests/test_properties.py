"""What must hold for any valid life history."""

import os

import numpy as np
import pytest
from fishrpa import FishrpaError, summary
from fishrpa.model import Treatment, renewal
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st
from other_fish import other
from small_fish import MORPHS, STOCKING, minnow

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
seeded = settings(
    max_examples=int(os.environ.get("FISHRPA_EXAMPLES", "60")),
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)


def between(low, high):
    return st.integers(0, 1000).map(lambda step: low + (high - low) * step / 1000)


def section(**keys):
    return st.fixed_dictionaries(keys)


LIFE_HISTORIES = section(
    longevity=st.integers(1, 40),
    plus_group=st.booleans(),
    census=st.sampled_from(["pre_breeding", "post_breeding"]),
    counts=st.sampled_from(["females", "both_sexes"]),
    growth=section(
        asymptotic_length=between(40, 2000),
        rate=between(0.05, 2),
        age_at_zero_length=between(-2, -0.01),
    ),
    fecundity=section(intercept=between(1e-4, 1e-2), slope=between(2, 3.5)),
    maturity=section(age=st.integers(1, 6))
    | section(by_age=st.lists(between(0, 1), min_size=1, max_size=5))
    | section(length_at_half=between(20, 300), steepness=between(0.02, 1)),
    mortality=section(adult=st.none() | between(0.02, 2))
    | section(form=st.sampled_from(["length", "weight"])),
    calibration=section(growth_rate=st.just(1) | between(0.7, 2)),
    density=section(form=st.sampled_from(["beverton_holt", "ricker", "none"])),
    morphs=st.sampled_from([{}, MORPHS["morphs"]]),
)
OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "calibration.measure": st.sampled_from(["mean_eigenvalue", "stochastic"]),
        "fishing.mortality": between(0, 3),
        "variation.mortality_cv": between(0, 1),
        "variation.recruitment_sd": between(0, 3),
        "variation.growth_sd": between(0, 1),
        "variation.survival_range": between(0, 1),
        "variation.autocorrelation": between(-0.9, 0.9),
        "catastrophes.rate": between(0, 1),
        "first_year.stages": section(egg=section(mean=between(1e-4, 0.2), cv=between(0, 1))),
        "patches": section(count=st.integers(1, 2), dispersal=between(0, 1)),
        "small_population.allee_adults": between(0, 100),
        "habitat.method": st.just("daily"),
    },
)


def calibrated(life_history):
    try:
        model = minnow(life_history)
        _ = model.matrix
    except FishrpaError:
        assume(False)
    return model


@seeded
@given(LIFE_HISTORIES)
def test_a_solved_growth_rate_is_met(life_history):
    model = calibrated(life_history)
    target = life_history["calibration"]["growth_rate"]
    assert (model.growth_rate, model.matrix.growth_rate) == pytest.approx((target, target))
    assert 0 < model.egg_survival <= 1


@seeded
@given(LIFE_HISTORIES)
def test_elasticities_sum_to_one(life_history):
    model = calibrated(life_history)
    found = renewal.elasticities(model.cycle, model.cycle.rates)
    assert found.fertility.sum() + found.survival.sum() == pytest.approx(1)
    assert model.matrix.elasticity.sum() == pytest.approx(1)
    assert found.fertility.sum() * model.matrix.generation_time == pytest.approx(1, rel=1e-5)


@seeded
@given(LIFE_HISTORIES, st.sampled_from(["first_year", "juvenile", "adult", "fecundity", "all"]))
def test_more_harm_never_raises_the_growth_rate(life_history, stage):
    cycle, levels = calibrated(life_history).cycle, np.linspace(0, 1, 6)
    harmed = [Treatment.harm(cycle, stage, level).applied_to(cycle.rates) for level in levels]
    rates = np.array([renewal.growth_rate(cycle, each) for each in harmed])
    assert (np.diff(rates) <= 1e-9).all()
    if stage == "all" and not cycle.kills_precede_spawning:  # else parents and young both suffer
        assert rates == pytest.approx(rates[0] * (1 - levels))


@seeded
@given(LIFE_HISTORIES, OPTIONS, st.sampled_from([{}, {}, {}, STOCKING]))
def test_summary_gives_an_answer_or_a_clear_error(life_history, options, stocking):
    try:
        results = summary(minnow(life_history, options, stocking, {"simulation.years": 12}))
    except FishrpaError as error:
        assert str(error).endswith(".") and not {"nan", "inf"} & set(str(error).split())
    else:
        found = results.value[0]
        # These are NaN where no level has the effect sought, or where abundance is unknown.
        open_ended = found.result.str.contains("harm|break_even|if_stable|risk|above_target")
        open_ended |= found.result.str.contains("activities")  # these files name none
        if results.unanswered:
            assert results.unanswered.endswith(".")
            open_ended |= found.result.str.contains("mvp|area|recovery_target")
        assert np.isfinite(found[~open_ended]).all()
        assert not (found < 0).any()


@st.composite
def life_tables(draw):
    rows = draw(st.integers(1, 5))

    def column(low, high):
        return st.lists(between(low, high), min_size=rows, max_size=rows)

    moves = st.just({}) | section(years=column(1, 20)) | section(advance=column(0, 1))
    breeding = section(eggs=column(0, 5000)) | section(fertility=column(0, 20))
    optional = {"mature": column(0, 1), "spawning": column(0, 1), "weight": column(1, 5000)}
    table = st.fixed_dictionaries({"survival": column(0, 1)}, optional=optional)
    rest = {
        "first_year.survival": between(1e-4, 0.1),
        "spawning.survival": between(0, 1),
        "maximum_growth_rate": between(1.01, 2),
        "density.form": st.sampled_from(["ricker", "none"]),
        "census": st.just("post_breeding"),
        "viability.counts": st.just("fish"),
        "variation.mortality_correlation": st.just(1),
        "population": section(abundance=between(1, 1e5), counted_as=st.just("mature_fish")),
        "activities": st.just({"nets": {"fish_killed": 50, "stage": "older"}}),
    }
    changes = draw(st.fixed_dictionaries({}, optional=rest))
    return {"life_table": draw(table) | draw(moves) | draw(breeding), **changes}


@seeded
@given(life_tables(), OPTIONS)
def test_a_life_table_gives_an_answer_or_a_clear_error(table, options):
    small = {"simulation": {"replicates": 1000, "years": 12, "matrices": 200}}
    try:
        model = other("sturgeon", table, options, small)
        results = summary(model)
    except FishrpaError as error:
        assert str(error).endswith(".") and not {"nan", "inf"} & set(str(error).split())
    else:
        assert model.growth_rate == pytest.approx(model.matrix.growth_rate, rel=1e-6)
        assert not (results.value < 0).any()
        assert results.value.sel(result="mvp").notnull() or results.unanswered
