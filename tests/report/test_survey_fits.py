"""How the book describes a fit to a survey. All the data are invented."""

import pickle
import re
from collections import defaultdict
from dataclasses import replace
from unittest import mock

import numpy as np
import pandas as pd
import pytest
from fishrpa import UnattainableError, assess, fit
from fishrpa.assessment.survey_use import use_of
from fishrpa.fitting.result import Listed
from fishrpa.parameters import Project
from fishrpa.report import survey_fits
from fishrpa.report.page.prose import Wording
from fishrpa.surveys.cautions import Concern, caution
from report.chapters import said
from small_fish import minnow

SOFTWARE = re.compile(r"--|_|'|[1-9](\.?\d){4}|Warning|\boption\b|\bcolumn\b|\brows?\b")


def fish():
    random = np.random.default_rng(1)
    age = random.geometric(0.35, 600).clip(max=12)
    length = 130 * -np.expm1(-0.45 * (age + 0.3)) * random.lognormal(0, 0.05, age.size)
    return pd.DataFrame(
        {
            "age": age,
            "length_mm": length,
            "weight_g": 2e-5 * length**2.9 * random.lognormal(0, 0.05, age.size),
            "eggs": 1e-3 * length**3.2 * random.lognormal(0, 0.1, age.size),
            "mature": (length + random.normal(0, 10, age.size) > 85).astype(int),
            "sex": random.choice(["F", "M"], age.size),
        }
    )


def years():
    random, stock = np.random.default_rng(2), np.linspace(200, 20, 12)
    recruits = 4 * stock * np.exp(-0.01 * stock) * random.lognormal(0, 0.2, stock.size)
    return pd.DataFrame({"year": range(2001, 2013), "stock": stock, "recruits": recruits})


def shown(*listed, model=None):
    """The prose, captions and tables."""
    say = Wording(Project.bundled(), names={"ref": lambda name: "Figure"}).say
    page = mock.Mock(model=model or minnow(), say=say)
    survey_fits.show(page, listed)
    parts = [call.args[0] for call in page.text.call_args_list]
    parts += [call.args[2] for call in page.figure.call_args_list + page.table.call_args_list]
    parts += [call.args[1].to_string() for call in page.table.call_args_list]
    return " ".join(" ".join(parts).split())


@pytest.mark.parametrize(
    ("kind", "options", "words"),
    [
        ("growth", {}, "lengths and ages of 600 fish"),
        ("growth", {"by_sex": True}, "Growth coefficient, males"),
        ("weight", {"sex": "female"}, "of the survey's 600 records"),
        ("fecundity", {}, "fecundity increases with length"),
        ("maturity", {}, "50% maturity at a length of"),
        ("maturity", {"by": "age"}, "years of age"),
        ("mortality", {"method": "chapman_robson"}, "includes any fishing"),
        ("recruitment", {}, "Ricker curve fitted to 12 years"),
    ],
)
def test_a_fit_is_described_without_a_trace_of_the_software(kind, options, words):
    text = shown(Listed(kind, fit(kind, years() if kind == "recruitment" else fish(), **options)))
    assert words in text and minnow().parameters.name in text
    assert not SOFTWARE.search(text.replace("survey's", ""))


def test_it_says_whether_the_model_has_the_fitted_values():
    found = fit("growth", fish())
    pasted = {key: value for key, (value,) in found.values.items()}
    rounded = {key: float(f"{value:.3g}") for key, value in pasted.items()}
    longer = pasted | {"growth.asymptotic_length": 1.02 * pasted["growth.asymptotic_length"]}
    other = {key: 1.1 * value for key, value in pasted.items()}
    for values, verdict in ((pasted, "all"), (rounded, "all"), (longer, "some"), (other, "none")):
        model = minnow(values)
        assert use_of(found, assess(model).all_populations).verdict == verdict
        text = shown(Listed("growth", found), model=model)
        assert ("The model uses these estimates" in text) == (verdict == "all")
        assert ("for comparison" in text) == (verdict == "none")


def test_every_concern_has_a_sentence_of_its_own():
    facts = defaultdict(lambda: 0.5, parameter="rate", years=[2001])
    sentences = set()
    for concern in Concern:
        note = caution(concern, "Warning: add --flag.")
        note.facts = facts
        found = mock.Mock(cautions=[note], kind="growth", map=mock.Mock(unit="kg", quantity="fish"))
        sentences.add(said("surveys.cautions", found))
    assert len(sentences - {""}) == len(Concern)


def test_a_warning_reaches_the_reader_even_if_it_names_no_concern():
    found = replace(fit("weight", fish()), notes=("Warning: column 'x' is odd.",))
    assert "The records are ambiguous" in shown(Listed("weight", found))


def test_a_caution_survives_the_cache():
    found = pickle.loads(pickle.dumps(fit("weight", fish().head(6))))
    assert "The sample is very small" in shown(Listed("weight", found))


def test_a_survey_that_cannot_be_fitted_gives_the_cause_and_not_the_advice():
    with pytest.raises(UnattainableError) as refusal:
        fit("mortality", fish().query("age < 3"))
    text = shown(Listed("mortality", None, str(refusal.value)))
    assert "could not be fitted" in text and "at least 3 ages" in text
    assert not SOFTWARE.search(text)
