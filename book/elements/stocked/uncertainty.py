# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Uncertainty

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from contextlib import suppress

from fishrpa import analysis
from fishrpa.analysis import programmes
from fishrpa.analysis.uncertainty import structure_settings
from fishrpa.errors import UnattainableError
from fishrpa.report.exhibits import uncertainty
from fishrpa.report.page import Page

page = Page("uncertainty", species, overrides, written_for="stocked")
model = page.model

# %%
try:
    found, reason = analysis.parameter_uncertainty(model, workers=1), ""
except UnattainableError as error:
    found, reason = None, str(error)
structures = analysis.structural_uncertainty(model)

# %% magic_args="finding" language="prose"
# {{ say.uncertainty.finding(model, found, reason) }}

# %% language="prose"
# Each replicate already draws its own rates. This page asks a different question: how far the
# median of all replicates would move if the distributions behind those draws were wrong
# ({ref}`methods <methods-uncertainty>`). {{ ref("ranking") }} ranks the causes.

# %%
page.figure(
    "ranking",
    uncertainty.ranking_figure(found, structures),
    f"What moves the median λ of {page.name}. {page.say.captions.assumed_structures()}",
    alt=page.say.captions.ranking_alt(),
)

# %% language="prose"
# {% if found %}
#   ## What to measure next
#
#   The median λ is at least 1 in {{ (found.samples >= 1).mean() | chance }} of the
#   {{ say.uncertainty.samples(found) }} ({{ ref("ranges") }}). Of what can be measured, most rests
#   on {{ say.uncertainty.worth_measuring(found) }}, where the brackets give shares of the variance.
# {% endif %}

# %%
if found:
    page.table(
        "ranges",
        uncertainty.range_table(found),
        "Uncertain parameters, and their shares of the variance of the median λ.",
    )

# %%
improved, better = programmes.improved(model), None
if found and improved:
    with suppress(UnattainableError):
        better = analysis.parameter_uncertainty(improved, workers=1)

# %% language="prose"
# {% if better %}
#   {% set lower, _, upper = better.interval[0].values %}
#   A population that leaves almost no young shrinks at the pace at which its adults die, so the
#   ranking can differ where eggs do better. On improved habitat the median λ lies between
#   {{ lower | fixed(2) }} and {{ upper | fixed(2) }}, and is at least 1 in
#   {{ (better.samples >= 1).mean() | chance }} of the parameter sets. There the values most worth
#   measuring are {{ say.uncertainty.worth_measuring(better) }}.
# {% endif %}
#
# ## What the model leaves out
#
# {{ say.uncertainty.one_at_a_time() }}
# {{ say.uncertainty.structures(model) }}
# A run that loses its last whole fish has λ = 0.

# %%
page.table(
    "structure",
    uncertainty.structure_table(structures, structure_settings(model)),
    "Factor on the median λ of each change.",
)

# %%
page.end()
