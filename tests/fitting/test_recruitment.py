import numpy as np
import pandas as pd
import pytest
from fishrpa import UnattainableError, fit
from fitting.surveys import estimates

STOCK = np.repeat([10.0, 30, 60, 100, 200, 400], 2)
NOISE = np.exp(np.tile([0.2, -0.2], 6))  # cancels within each stock size
CURVES = {
    "ricker": 4 * STOCK * np.exp(-0.01 * STOCK),
    "beverton_holt": 4 * STOCK / (1 + 0.01 * STOCK),
}


@pytest.mark.parametrize("scale", [1, 1e9])
@pytest.mark.parametrize("method", CURVES)
def test_a_known_curve_is_recovered_in_any_unit(method, scale):
    years = pd.DataFrame({"spawners": STOCK, "recruits": CURVES[method] * NOISE}) * scale
    found = fit("recruitment", years, method=method, stable_stock=150 * scale)
    true = {"a": 4, "b": 0.01 / scale, "strength": 1.5, "recruitment_sd": 0.2 * np.sqrt(12 / 10)}
    assert estimates(found) == pytest.approx(true, rel=1e-6, abs=0)


@pytest.mark.parametrize("method", CURVES)
def test_proportional_recruitment_gives_no_density_dependence(method):
    years = pd.DataFrame({"stock": STOCK, "recruits": 3 * STOCK * NOISE})
    with pytest.raises(UnattainableError, match="Density dependence cannot be estimated"):
        fit("recruitment", years, method=method)


def test_level_recruitment_gives_no_beverton_holt_curve():
    years = pd.DataFrame({"stock": STOCK, "recruits": 300 * NOISE})
    with pytest.raises(UnattainableError, match="does not rise with the stock"):
        fit("recruitment", years, method="beverton_holt")
