"""A recovery that fails for want of room must say when that room was only assumed."""

import pytest
from report.chapters import said
from small_fish import minnow

ASSUMPTION = "assumes that the start already fills the habitat"


@pytest.mark.parametrize("finding", ["recovery.probability", "recovery.time"])
def test_an_uncounted_population_names_its_assumed_capacity(finding):
    model = minnow()
    assert ASSUMPTION in said(finding, model)
    assert ASSUMPTION not in said(finding, model.with_values({"population.abundance": 200}))
    assert ASSUMPTION not in said(finding, model.with_values({"density": {"form": "none"}}))
