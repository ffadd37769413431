"""What the advice must obey for any fish. The seed is the parameter files' own."""

import numpy as np
import pytest
from fishrpa import analysis
from fishrpa.analysis.response import response_limit
from fishrpa.model import Treatment
from invented_fish import invented
from small_fish import STEADY

SMALL = {"simulation": {"replicates": 2000, "years": 40}, "viability.risk": 0.05}
FORMS = {
    "beverton_holt": {},
    "none": {"density.form": "none", "calibration": {"growth_rate": 1.05, "measure": "matrix"}},
}
pytestmark = pytest.mark.parametrize("fish", ["short_lived", "long_lived", "spawns_once"])


def answers(model):
    return (
        float(analysis.extinction_risk(model, beside=False).risk[0]),
        float(analysis.scope_for_harm(model).share),
    )


def assert_worsens(models):
    risks, scopes = np.transpose([answers(model) for model in models])
    assert (np.diff(risks) >= 0).all() and risks[-1] > risks[0]
    assert (np.diff(scopes) <= 1e-3).all() and scopes[-1] < scopes[0]  # to the solver's precision


def of_size(fish, form, times_target):
    model = invented(fish, SMALL, FORMS[form])
    target = float(analysis.recovery_target(model).adults)
    return model.with_values({"population.abundance": times_target * target})


@pytest.mark.parametrize("form", ["beverton_holt", "ricker", "none"])
def test_a_stable_population_has_the_risk_of_its_extinction_curve(fish, form):
    model = invented(fish, SMALL, {"density.form": form})
    if form == "none":
        model = model.with_values({"calibration.measure": "stochastic"})
    curve = analysis.extinction_curve(model).risk[0]
    for point in curve[[15, 45, 75]]:
        counted = {"abundance": float(point.adults), "carrying_capacity": 1e9, "trend": 1}
        risk = analysis.extinction_risk(model.with_values({"population": counted})).risk[0]
        assert risk == pytest.approx(float(point), abs=0.01)


@pytest.mark.parametrize("form", FORMS)
def test_fewer_fish_never_help(fish, form):
    assert_worsens(of_size(fish, form, times) for times in (30, 3, 1.3, 0.5))


@pytest.mark.parametrize("form", FORMS)
def test_a_steeper_decline_never_helps(fish, form):
    model = of_size(fish, form, 5).with_values({"calibration.growth_rate": 1})
    trends = (1.05, 1, 0.99, 0.95, 0.9)
    assert_worsens(model.with_values({"population.trend": trend}) for trend in trends)


@pytest.mark.parametrize("form", FORMS)
def test_more_fishing_never_helps(fish, form):
    model = of_size(fish, form, 30)
    rates = (0, 0.02, 0.1, 0.5)
    assert_worsens(model.with_values({"fishing": {"mortality": f, "from_age": 1}}) for f in rates)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("stage", ["first_year", "adult", "older"])
def test_a_larger_kill_never_lowers_the_risk(fish, form, stage):
    model = of_size(fish, form, 1)
    adults = model.parameters.population.abundance
    kills = {f"n{n}": {"fish_killed": n * adults / 100, "stage": stage} for n in (1, 5, 30)}
    risks = analysis.activity_risk(model.with_values({"activities": kills})).risk.values
    assert (np.diff(risks) >= 0).all() and risks[-1] > risks[0]


@pytest.mark.parametrize("form", ["beverton_holt", "ricker", "none"])
@pytest.mark.parametrize("timing", ["after_spawning", "before_spawning"])
@pytest.mark.parametrize(("stage", "every"), [("older", 1), ("first_year", 1), ("older", 4)])
def test_a_response_limit_has_the_effect_that_defines_it(fish, form, timing, stage, every):
    changes = FORMS.get(form, {"density": {"form": form, "strength": 1}})
    model = invented(fish, STEADY, changes, {"harm.timing": timing})
    limit = float(analysis.harm_response(model, every).limit.sel(stage=stage))
    assert limit == response_limit(model, stage, every)
    (adults,) = model.engine.track(
        [Treatment.harm(model.cycle, stage, limit, every=every)],
        model.cycle.maturity[None],
        lambda totals: totals.sum(axis=(2, 3, 4)).swapaxes(0, 1),
        1,
        range(960, 1000),
    )[..., 0]
    if form == "none":  # twelve years hold whole cycles of both the harm and the cohorts
        assert adults[24:36].sum() == pytest.approx(adults[:12].sum(), rel=1e-4)
    else:
        assert adults.min() == pytest.approx(0.75, abs=1e-4)
