# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Uncertainty

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis, assess
from fishrpa.report.exhibits import uncertainty, viability
from fishrpa.report.page import Page

page = Page("uncertainty", species, overrides, written_for="established")
model = page.model
assessment = assess(model)
populations = assessment.all_populations

groups = assessment.by_uncertainty
sampled = groups.where("uncertainty.verdict", "sampled")

# How far do the ranges of the parameters move the answers, and which parameters matter most?
spreads = sampled.ask(analysis.parameter_uncertainty, workers=1)

# How far would processes that the model leaves out move them?
structures = groups.ask(analysis.structural_uncertainty)

# %% magic_args="finding" language="prose"
# {{ say.uncertainty.finding(groups) }}

# %% language="prose"
# {% if sampled %}
#   We ranked the uncertain parameters, and the processes that the model leaves out, by their effect
#   on the minimum viable population (MVP;
# {% else %}
#   We tested how processes that the model leaves out would change the minimum viable population
#   (MVP;
# {% endif %}
# {{ say.phrases.figures("ranking", groups) }}; {ref}`methods <methods-uncertainty>`).

# %%
page.figures(
    "ranking",
    {k: uncertainty.ranking_figure(spreads.get(k), found) for k, found in structures.items()},
    f"""What the minimum viable population of {page.name} depends on. Each change to the model is at
    an assumed setting.""",
    alt="Parameters ranked by their share of the variance, and model structures by their effect.",
)

# %% language="prose"
# {% if sampled %}
#   ## Uncertain parameters
#
#   {{ ref("ranges") }} gives the range of each parameter, and {{ ref("intervals") }} the resulting
#   spread in the answers, beside simulation error.
#   {% call(population) say.phrases.by_population(sampled) %}
#     {% set uncertainty = population.uncertainty %}
#     {% if uncertainty.assumptions and (uncertainty.assumptions | length != 1
#       or not uncertainty.main_cause_is_assumed) %}
#       Part of the variance in the MVP comes from assumptions that no survey could settle:
#       {{ say.uncertainty.causes(uncertainty.assumptions) }}.
#     {% endif %}
#     {% if uncertainty.is_worth_measuring %}
#       Of the parameters that can be measured, the MVP depends most on
#       {{ say.uncertainty.causes(uncertainty.measurable) }}.
#     {% else %}
#       No parameter that can be measured explains as much as a tenth of the variance in the MVP.
#     {% endif %}
#     {% if uncertainty.measurable_for_harm %}
#       The sensitivity to harm depends most on
#       {{ say.uncertainty.causes(uncertainty.measurable_for_harm) }}.
#     {% endif %}
#   {% endcall %}
# {% endif %}
#
# {% call(population) say.phrases.by_population(populations) %}
#   {% if population.abundance.verdict != "estimated" and not population.trend.is_estimated %}
#     Abundance and its trend are the first things to measure, because neither the risk of
#     extinction nor the scope for harm can be judged without them.
#   {% elif population.abundance.verdict != "estimated" %}
#     Abundance is the first thing to measure, because the risk of extinction cannot be judged
#     without it.
#   {% elif not population.trend.is_estimated %}
#     The trend is the first thing to measure, because every risk given here rests on it.
#   {% endif %}
# {% endcall %}
# {% call(population) say.phrases.by_population(populations.where("abundance.interval")) %}
#   {% if sampled and population.abundance_share is known %}
#     Error in the estimate of abundance explains {{ population.abundance_share | share }} of the
#     variance in the ratio of abundance to the MVP.
#   {% endif %}
# {% endcall %}

# %%
if sampled:
    page.table(
        "intervals",
        spreads.map(uncertainty.interval_table, sampled.ask(analysis.recovery_target)),
        f"""Results for {page.name}, with the central 95% of
        {page.say.uncertainty.sets(sampled.first)}.""",
    )
    page.table(
        "ranges",
        spreads.map(uncertainty.range_table),
        f"""Uncertain parameters of {page.name}, and their shares of the variance in each result. A
        normal or lognormal range is a 95% interval.""",
    )

# %% language="prose"
# ## What the model leaves out
#
# We made each change in {{ ref("structure") }} on its own.
# {{ say.uncertainty.structures(groups) }}

# %%
page.table(
    "structure",
    structures.map(uncertainty.structure_table, groups.ask(analysis.structure_settings)),
    f"""The factor by which each change to the model multiplies the minimum viable population of
    {page.name} (with patches, their total). A slight departure from 1 may be simulation error.""",
)

# %%
# If there are several populations, what is the chance of losing them all?
repeated = groups.where("joint_risk")
joint_risks = repeated.ask(analysis.joint_risk)

# %% language="prose"
# {% if repeated %}
#   ## Several populations
# {% endif %}
#
# {% call(population) say.phrases.by_population(repeated) %}
#   {% set risk = population.joint_risk %}
#   If {{ risk.populations | in_letters }} populations each had the accepted risk, and their fates
#   were independent, the chance of losing them all would be {{ risk.independent | number(1) }}.
#   Neighbouring populations are seldom independent. With environments correlated at 0.5 and half of
#   all catastrophes shared, the simulated chance is {{ risk.half_shared | rare }}, and with
#   everything shared it is {{ risk.fully_shared | rare }} ({{ ref("joint") }}).
# {% endcall %}

# %%
page.table(
    "joint",
    joint_risks.map(viability.joint_risk_table),
    f"""Chance of losing every population of {page.name}, with no dispersal among them. The first
    row is exact, and the others are simulated.""",
)

# %%
page.end()
