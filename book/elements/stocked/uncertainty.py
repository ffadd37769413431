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
from fishrpa import analysis, assess
from fishrpa.analysis.stocking import programmes
from fishrpa.assessment import Populations
from fishrpa.report.exhibits import stocking, uncertainty
from fishrpa.report.page import Page

page = Page("uncertainty", species, overrides, written_for="stocked")
model = page.model
assessment = assess(model)

# %%
improved = programmes.improved(model)
habitats = {stocking.EXISTING: model} | ({stocking.IMPROVED: improved} if improved else {})
sampled = Populations.of(habitats).where("uncertainty.verdict", "sampled")

# On each habitat, how far do the ranges of the parameters move the long-term λ?
spreads = sampled.ask(analysis.parameter_uncertainty, workers=1)

# In how many of the parameter sets is the population self-sustaining?
successes = {habitat: int((found.samples >= 1).sum()) for habitat, found in spreads.items()}
on_improved = sampled.by_label.get(stocking.IMPROVED)

# %% magic_args="finding" language="prose"
# {{ say.uncertainty.finding(assessment) }}
# {% if successes %}
#   Stocking establishes a self-sustaining population in
#   {% for habitat, count in successes.items() %}
#     {{ count or "none" }} of {{ say.uncertainty.sets(sampled.by_label[habitat]) }}
#     {% if improved %}on {{ habitat | lower }}{% endif %}{{ separator(loop, "and in") }}
#   {% endfor %}
# {% endif %}

# %% language="prose"
# {% if sampled %}
#   ## Uncertain parameters
#
#   The simulations already allow the vital rates to vary, but the distributions of those rates are
#   themselves uncertain. We therefore sampled their parameters over the ranges in
#   {{ ref("ranges") }}, and found the median long-term λ for each set ({{ ref("sampled") }};
#   {ref}`methods <methods-uncertainty>`).
#   {% if on_improved %}
#     On improved habitat, its {{ on_improved.uncertainty.range_statuses | interval_name }} is
#     {{ on_improved.uncertainty.interval | fixed_span(2) }}.
#   {% endif %}
# {% endif %}

# %%
if sampled:
    page.figure(
        "sampled",
        stocking.sampled_figure(spreads),
        f"""Median long-term λ of {page.name} in each parameter set, against the parameters that
        explain most of its variance. The population is self-sustaining where λ is at least 1.""",
        alt="A point for each set of parameters, against a line at a growth rate of 1.",
    )
    page.table(
        "ranges",
        stocking.range_table(spreads),
        f"""Uncertain parameters of {page.name}, and their shares of the variance in the median
        long-term λ on each habitat. A parameter whose range differs by habitat has a row for
        each.""",
    )

# %%
# How far would processes that the model leaves out move the long-term λ?
# A population that dies out in any case would say little, so we then ask it of improved habitat.
needs_improving = bool(improved) and assessment.stocking.verdict != "self_sustaining"
tested = assess(improved) if needs_improving else assessment
structures = analysis.structural_uncertainty(tested.model)

noticeable = 0.005  # as a proportion of λ
any_matters = not (abs(structures.ratio - 1) < noticeable).all()

# %% language="prose"
# {% if tested.structure.tried %}
#   ## What the model leaves out
#
#   We tested the effects of
#   {% for change in tested.structure.tried %}
#     {{ say.uncertainty.structure(change) }}{{ separator(loop, last="") }}
#   {% endfor %},
#   one at a time and at assumed settings{% if needs_improving %}, for a population on improved
#   habitat{% endif %}.
#   {% if any_matters %}
#     {{ ref("structure") }} gives the results.
#     {{ say.uncertainty.structures(tested) }}
#   {% else %}
#     None changes the median long-term λ by as much as {{ noticeable | share }}.
#   {% endif %}
# {% endif %}

# %%
changes = uncertainty.structure_table(structures, analysis.structure_settings(tested.model))
if any_matters:
    page.table(
        "structure",
        changes,
        f"""The factor by which each change to the model multiplies the median long-term λ of
        {page.name}. A simulation that loses its last fish has λ = 0.""",
    )
else:
    page.download("structure", changes, "each change to the model, with its setting and effect.")

# %%
page.end()
