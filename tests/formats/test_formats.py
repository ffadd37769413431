"""What users keep between releases: parameter files, stored results and their own scripts.

The files beside this one are frozen. A new format gets new files, and these stay as they are.
"""

import inspect
import json
import re
from pathlib import Path

import fishrpa
import pytest
import xarray as xr
from fishrpa.parameters import entries
from ruamel.yaml import YAML

HERE = Path(__file__).parent
SCENARIOS = (None, "two_morphs", "measured", "by_length")


def leaves(value, key=""):
    """Dotted keys and plain values, without notes."""
    if isinstance(value, dict) and "value" in value:
        yield from leaves(value["value"], key)
    elif isinstance(value, dict):
        for name in value.keys() - {"source", "status"}:
            yield from leaves(value[name], f"{key}.{name}")
    elif isinstance(value, list | tuple):
        for index, item in enumerate(value):
            yield from leaves(item, f"{key}.{index}")
    else:
        is_percentage = isinstance(value, str) and value.endswith("%")
        yield key, float(value[:-1]) / 100 if is_percentage else value


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_format_1_is_read_whole_and_runs(scenario):
    written = YAML(typ="safe").load(HERE / "format_1.yml")
    if scenario:
        written = written["scenarios"][scenario]["set"]
    model = fishrpa.load(HERE / "format_1.yml").scenario(scenario)
    assert set(leaves(written)) <= set(leaves(model.parameters.model_dump()))
    assert fishrpa.simulate(model)[:, -1].sum() > 0


def test_format_1_keeps_its_notes():
    notes = {e.key: e.note for e in entries(fishrpa.load(HERE / "format_1.yml").parameters)}
    assert (notes["longevity"].status, notes["longevity"].range) == ("illustrative", (5, 7))
    assert notes["weight.exponent"].source == "Invented"
    assert notes["mortality.adult"].distribution.distribution == "lognormal"


def test_a_stored_result_opens_whole_and_has_the_layout_of_a_new_one():
    stored = xr.load_dataarray(HERE / "result_1.nc")
    fresh = fishrpa.simulate(fishrpa.load(HERE / "format_1.yml"), 100)
    assert (stored.format, stored.species, stored.seed) == (1, "Méné frozen", 7)
    assert (stored.name, stored.dims, stored.units) == (fresh.name, fresh.dims, fresh.units)
    assert stored.attrs.keys() <= fresh.attrs.keys()
    for name in stored.coords:
        assert stored[name].values.tolist() == fresh[name].values.tolist()
    assert stored.notnull().all()
    # Later years are random, and need not repeat between releases.
    assert stored[:, 0].values == pytest.approx(fresh[:, 0].values)
    recorded = set(leaves(json.loads(stored.parameters)))
    assert recorded <= set(leaves(json.loads(fresh.parameters)))


SIGNATURES = {
    "load": "(species, overrides=())",
    "simulate": "(model, adults=None, *, capacity=None, replicates=None, years=None)",
    "assess": "(model)",
    "summary": "(model)",
    "sweep": "(model, vary, *, workers=None, scheduler=None, resume_from=None, progress=False)",
    "verify": "(model)",
    "fit": "(kind, survey, **options)",
    "Matrix": "(survival, fertility)",
    "Model": "(parameters)",
}
ERRORS = ("BuildError", "FishrpaError", "InputError", "UnattainableError")
MEMBERS = {
    "Matrix": "elasticity generation_time growth_rate net_reproductive_rate reproductive_value "
    "stable_structure",
    "Model": "catastrophe_chance egg_survival generation_time growth_rate growth_states in_state "
    "matrix maximum_growth_rate only_morph population scenario with_values without_ranges",
}


def test_public_names_are_frozen():
    assert set(fishrpa.__all__) == {*SIGNATURES, *ERRORS, "Fit", "analysis"}
    assert all(hasattr(fishrpa, name) for name in fishrpa.__all__)
    assert all(issubclass(getattr(fishrpa, name), fishrpa.FishrpaError) for name in ERRORS)
    for name, members in MEMBERS.items():
        assert set(members.split()) <= set(dir(getattr(fishrpa, name)))


def signature(function):
    arguments = inspect.signature(function).parameters.values()
    return str(inspect.Signature([each.replace(annotation=each.empty) for each in arguments]))


@pytest.mark.parametrize("name", SIGNATURES)
def test_public_signatures_are_frozen(name):
    assert signature(getattr(fishrpa, name)) == SIGNATURES[name]


def test_the_analyses_are_frozen():
    """A released signature may only gain arguments, at its end and with defaults."""
    analysis = fishrpa.analysis
    current = {name + signature(getattr(analysis, name)) for name in analysis.__all__}
    *earlier, extended, added = (
        set((HERE / name).read_text(encoding="utf-8").splitlines())
        for name in ("analyses.txt", *(f"analyses_added{n}.txt" for n in ("", "_2", "_3")))
    )
    released = set().union(*earlier)
    assert current - released == extended | added
    for old in released - current:
        assert any(re.fullmatch(re.escape(old[:-1]) + r"(, \w+=[^,]+)+\)", new) for new in current)
