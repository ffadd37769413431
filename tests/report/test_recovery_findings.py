"""Where abundance is unknown, a finding on recovery must say that its numbers are hypothetical."""

import pytest
from report.chapters import said
from small_fish import UNCROWDED, minnow

CAVEATS = ("cannot be determined, because abundance is unknown", "hypothetical population")


@pytest.mark.parametrize("finding", ["recovery.probability", "recovery.time"])
@pytest.mark.parametrize("density", [{}, UNCROWDED], ids=["crowded", "uncrowded"])
def test_an_uncounted_population_gets_only_a_hypothetical(finding, density):
    uncounted = said(finding, minnow(density))
    counted = said(finding, minnow(density, {"population.abundance": 200}))
    for words in CAVEATS:
        assert words in uncounted
        assert words not in counted
