"""A survey that swings far more than the model does."""

import numpy as np
import pytest
from fishrpa import load
from fishrpa.analysis.life_history.stochastic_growth import process_variance
from fishrpa.assessment.doubts import doubts
from fishrpa.cli import main
from fitting.trawls import series
from scipy import stats
from small_fish import STEADY, TEXT, minnow


def test_the_variance_of_catastrophes_alone_has_a_closed_form():
    halved = {"catastrophes": {"yearly_chance": 0.1, "least_loss": 0.5, "greatest_loss": 0.5}}
    model = minnow(STEADY, halved, {"catastrophes.timing": "after_projection"})
    assert process_variance(model, False) == pytest.approx(0, abs=1e-12)
    assert process_variance(model, True) == pytest.approx(
        stats.bernoulli(0.1).var() * np.log(2) ** 2, rel=0.1
    )


@pytest.mark.parametrize(
    ("process_sd", "observation_sd", "more", "warns"),
    [
        (0.8, 0.1, "", True),
        (0.1, 0.1, "", False),
        (0.0, 0.8, "", False),
        (0.8, 0.1, "variation: {recruitment_sd: 1.8}", False),
    ],
)
def test_only_real_swings_that_the_model_lacks_warn(
    tmp_path, capsys, process_sd, observation_sd, more, warns
):
    series(1, 30, process_sd, observation_sd).to_csv(tmp_path / "index.csv", index=False)
    file = tmp_path / "minnow.yml"
    file.write_text(f"{TEXT}surveys: [{{kind: trend, file: index.csv}}]\n{more}", encoding="utf-8")
    assert ("surveyed_variation" in [doubt.kind for doubt in doubts(load(file))]) == warns
    if warns:
        assert main(["check", str(file)]) == 0
        assert "target is probably too low" in " ".join("".join(capsys.readouterr()).split())
