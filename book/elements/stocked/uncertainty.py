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
from fishrpa import analysis
from fishrpa.analysis import conclusions, scenarios
from fishrpa.analysis.stocking import programmes
from fishrpa.analysis.uncertainty.variance import structure_settings
from fishrpa.report.exhibits import stocking, uncertainty
from fishrpa.report.page import Page
from fishrpa.report.page.filters import attempt

page = Page("uncertainty", species, overrides, written_for="stocked")
model = page.model

# %%
improved = programmes.improved(model)
cases = {stocking.EXISTING: model} | ({stocking.IMPROVED: improved} if improved else {})
sampled = scenarios.each(cases, lambda it: attempt(analysis.parameter_uncertainty, it, workers=1))
found = {habitat: each for habitat, each in sampled.items() if each}
planned, better = found.get(stocking.EXISTING), found.get(stocking.IMPROVED)

# %% magic_args="finding" language="prose"
# {{ say.uncertainty.finding(model, planned) }}
# {% if better %}
#   {% set lower, _, upper = better.interval[0].values %}
#   On improved habitat the median λ lies between {{ lower | fixed(2) }} and {{ upper | fixed(2) }}.
# {% endif %}

# %% language="prose"
# {% if found %}
#   ## Uncertain parameters
#
#   Each run already draws its own rates. Here we move the distributions behind those draws over the
#   ranges in {{ ref("ranges") }} ({ref}`methods <methods-uncertainty>`), and {{ ref("sampled") }}
#   shows the median λ of each set of parameters.
#   {% if planned %}
#     As planned, it reaches 1 in {{ (planned.samples >= 1).sum() or "none" }} of
#     {{ say.uncertainty.samples(planned) }}.
#   {% endif %}
#   {% if better %}
#     On improved habitat it reaches 1 in {{ (better.samples >= 1).sum() or "none" }} of
#     {{ say.uncertainty.samples(better) }}.
#   {% endif %}
# {% endif %}

# %%
if found:
    page.figure(
        "sampled",
        stocking.sampled_figure(found),
        f"""Median long-term λ of {page.name} in each sampled set of parameters, against
        those that explain most of it. The population sustains itself above the horizontal line.""",
        alt="A point for each set of parameters, against a line at a growth rate of 1.",
    )
    page.table(
        "ranges",
        stocking.range_table(found),
        f"""Uncertain parameters of {page.name}, and their shares of the variance of the median λ on
        each habitat. A parameter whose range differs by habitat has a row for each.""",
    )

# %%
# A population that dies out in any case says little about what the model leaves out.
tested = improved if improved and not conclusions.establishes(model) else model
structures = analysis.structural_uncertainty(tested)
largest_shift = float(abs(structures.ratio - 1).max(skipna=False))
any_matters = not largest_shift < conclusions.STEADY

# %% language="prose"
# {% if structures.structure.size %}
#   ## What the model leaves out
#
#   {% if tested is sameas model %}
#     We tried these changes to the model, one at a time and at assumed settings:
#   {% else %}
#     On improved habitat, we tried these changes to the model, one at a time and at assumed
#     settings:
#   {% endif %}
#   {% for change in structures.structure.values.tolist() %}
#     {{ say.uncertainty.structure(change) }}{{ separator(loop) }}
#   {% endfor %}
#   {% if any_matters %}
#     {{ ref("structure") }} gives their effects.
#     {{ say.uncertainty.structures(tested) }}
#   {% else %}
#     None moves the median λ by as much as {{ conclusions.STEADY | share }}.
#   {% endif %}
# {% endif %}

# %%
changes = uncertainty.structure_table(structures, structure_settings(tested))
if any_matters:
    page.table(
        "structure",
        changes,
        f"""Factor on the median λ of wild {page.name} of each change to the model. A run that loses
        its last whole fish has λ = 0.""",
    )
else:
    page.download("structure", changes, "each change to the model, with its setting and effect.")

# %%
page.end()
