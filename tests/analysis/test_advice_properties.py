"""What risks and sensitivities must obey for any fish. The seed is the parameter files' own."""

import pytest
from fishrpa import analysis
from fishrpa.analysis.harm.sensitivity import response_limit
from fishrpa.model import Treatment
from invented_fish import invented
from small_fish import STEADY

SMALL = {"simulation": {"replicates": 2000, "years": 40}, "viability.risk": 0.05}
FORMS = {
    "beverton_holt": {},
    "none": {"density.form": "none", "calibration": {"growth_rate": 1.05, "measure": "matrix"}},
}
pytestmark = pytest.mark.parametrize("fish", ["short_lived", "long_lived", "spawns_once"])


@pytest.mark.parametrize("form", ["beverton_holt", "ricker"])
def test_a_stable_population_has_the_risk_of_its_extinction_curve(fish, form):
    model = invented(fish, SMALL, {"density.form": form})
    curve = analysis.extinction_curve(model).risk[0]
    for point in curve[[15, 45, 75]]:
        counted = {"abundance": float(point.adults), "carrying_capacity": 1e9, "trend": 1}
        risk = analysis.extinction_risk(model.with_values({"population": counted})).risk[0]
        assert risk == pytest.approx(float(point), abs=0.01)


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
