"""Surveys with known answers, and the public samples where they are present."""

import os
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

SAMPLES = Path(os.environ.get("FISHRPA_SAMPLES", ""))
needs_samples = pytest.mark.skipif(
    not SAMPLES.parts, reason="FISHRPA_SAMPLES names no folder of the public survey files"
)

LENGTHS = [100.5, 150.0, 200.5, 250.0, 1000.0]
WEIGHTS = [10.25, 33.5, 81.0, 155.75, 10050.5]
CLEAN = "length (mm),weight (g)\n" + "".join(
    f"{length},{weight}\n" for length, weight in zip(LENGTHS, WEIGHTS, strict=True)
)
EXPONENT, _log_coefficient = np.polyfit(np.log(LENGTHS), np.log(WEIGHTS), 1)
CLEAN_ANSWER = {"coefficient": np.exp(_log_coefficient), "exponent": EXPONENT}


def saved(folder, text, encoding="utf-8", name="survey.csv"):
    path = folder / name
    path.write_bytes(text.encode(encoding))
    return path


def estimates(fit):
    return dict(zip(fit.table["parameter"], fit.table["estimate"], strict=True))


def limits(fit, parameter):
    return tuple(fit.table.set_index("parameter").loc[parameter, ["lower", "upper"]])


def notes(fit):
    return "\n".join(fit.notes)


def von_bertalanffy(age, asymptote=300, rate=0.3, age_at_zero=-0.5):
    return asymptote * (1 - np.exp(-rate * (age - age_at_zero)))


def simulated_fish(seed=0, count=300):
    random = np.random.default_rng(seed)
    age = random.geometric(0.25, count).clip(max=15)
    length = von_bertalanffy(age) + random.normal(0, 10, count)
    return pd.DataFrame(
        {
            "age": age,
            "length_mm": length,
            "weight_g": 1e-5 * length**3 * random.lognormal(0, 0.1, count),
            "eggs": 0.002 * length**2.8 * random.lognormal(0, 0.2, count),
            "mature": (random.logistic(180, 20, count) < length).astype(int),
        }
    )
