import re

import fishrpa
import numpy as np
import pandas as pd
import pytest
from fishrpa.analysis.uncertainty.ranges import sampled_values
from fishrpa.analysis.uncertainty.variance import uncertain_parameters
from fishrpa.parameters.reference import entries
from fishrpa.parameters.starter import starter_text
from fitting.surveys import estimates, simulated_fish

STOCK = np.linspace(10, 300, 12)
YEARS = pd.DataFrame({"stock": STOCK, "recruits": STOCK / (1 + 0.01 * STOCK) * ([1.1, 0.9] * 6)})


def loaded(folder, *fits):
    """A new species' parameters, with each snippet pasted over its section."""
    text = starter_text("perch")
    for fit in fits:
        text = re.sub(rf"(?m)^{fit.kind}:\n(  .*\n)+", "", text) + fit.snippet
    (folder / "perch.yml").write_text(text, encoding="utf-8")
    return fishrpa.load(folder / "perch.yml").parameters


def test_every_snippet_pastes_into_a_new_parameter_file(tmp_path):
    path = tmp_path / "relevé #1, {lac}.csv"
    simulated_fish().to_csv(path, index=False)
    kinds = ("growth", "weight", "fecundity", "maturity")
    fits = {kind: fishrpa.fit(kind, path) for kind in (*kinds, "mortality")}
    recruitment = fishrpa.fit("recruitment", YEARS)
    parameters = loaded(tmp_path, *fits.values(), recruitment)
    expected = {
        f"{kind}.{name}": value for kind in kinds for name, value in estimates(fits[kind]).items()
    }
    expected["mortality.adult"] = estimates(fits["mortality"])["total_mortality"]
    expected["density.strength"] = estimates(recruitment)["strength"]
    expected["variation.recruitment_sd"] = estimates(recruitment)["recruitment_sd"]
    notes = {entry.key: entry.note for entry in entries(parameters)}
    for key, value in expected.items():
        section, name = key.split(".")
        assert getattr(getattr(parameters, section), name) == pytest.approx(value, rel=1e-5)
        assert notes[key].status == "fitted"
    assert parameters.density.form == "ricker"
    assert notes["growth.rate"].source == f"Fitted to {path.name} (n = 300)"
    assert notes["mortality.adult"].distribution.distribution == "normal"
    assert notes["weight.coefficient"].distribution.distribution == "lognormal"


def test_fitted_values_are_drawn_together(tmp_path):
    """The spread of predicted weight over the sets is the regression's own standard error."""
    fish = simulated_fish()
    model = fishrpa.Model(loaded(tmp_path, fishrpa.fit("weight", fish)))
    drawn = dict(zip(uncertain_parameters(model), sampled_values(model)[1].T, strict=True))
    x, y = (
        np.log(fish.filter(like="length").iloc[:, 0]),
        np.log(fish.filter(like="weight").iloc[:, 0]),
    )
    residual = np.std(y - np.polyval(np.polyfit(x, y, 1), x), ddof=2)
    predicted = np.log(drawn["weight.coefficient"]) + drawn["weight.exponent"] * x.mean()
    assert predicted.std() == pytest.approx(residual / np.sqrt(len(x)), rel=0.1)


def test_other_forms_and_warnings_paste_too(tmp_path):
    fish = simulated_fish().assign(species=["a: b", "#c\nd"] * 150, sex=["F", "F", "M"] * 100)
    fits = (
        fishrpa.fit("growth", fish, by_sex=True, length_at_hatch=40),
        fishrpa.fit("maturity", fish, by="age"),
        fishrpa.fit("recruitment", YEARS, method="beverton_holt"),
    )
    assert fits[0].snippet.startswith("# Warning")
    parameters = loaded(tmp_path, *fits)
    assert parameters.growth.rate == pytest.approx(estimates(fits[0])["female.rate"], rel=1e-5)
    assert parameters.maturity.by_age[0] < 0.5 < parameters.maturity.by_age[-1]
    assert parameters.density.form == "beverton_holt"
