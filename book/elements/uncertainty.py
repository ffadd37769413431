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
from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.analysis.uncertainty.variance import structure_settings
from fishrpa.report.exhibits import uncertainty, viability
from fishrpa.report.page import Page, formats
from fishrpa.report.page.filters import attempt
from fishrpa.report.page.tables import by_population

page = Page("uncertainty", species, overrides, written_for="established")
model = page.model

# %%
populations = scenarios.populations(model)
groups = scenarios.by_ranges(model)
sampled = scenarios.each(groups, lambda it: attempt(analysis.parameter_uncertainty, it, workers=1))
found = {label: each for label, each in sampled.items() if each}
structures = scenarios.each(groups, analysis.structural_uncertainty)

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(groups) %}
#   {{ say.uncertainty.finding(model, sampled[label]) }}
# {% endcall %}

# %% language="prose"
# {% if found %}
#   We ranked what moves the target, among the parameters and among the processes that the model
#   leaves out
# {% else %}
#   We tested the processes that the model leaves out
# {% endif %}
# ({{ say.phrases.figures("ranking", groups) }}; {ref}`methods <methods-uncertainty>`).

# %%
page.figures(
    "ranking",
    {label: uncertainty.ranking_figure(sampled[label], structures[label]) for label in groups},
    f"What moves the target for {page.name}, with each change of structure at an assumed setting.",
    alt=page.say.captions.ranking_alt(),
)

# %%
now = scenarios.each(populations, analysis.status)
verdicts = {label: analysis.verdicts(each, workers=1) for label, each in populations.items()}

# %% language="prose"
# {% if found %}
#   ## Uncertain parameters
#
#   The ranges of {{ ref("ranges") }} give the spread in {{ ref("intervals") }}, where it stands
#   beside simulation error.
#
#   {% call(model, label) say.phrases.each(groups, always=false) %}
#     {{ say.target.predictive(model) }}
#   {% endcall %}
#
#   {% call(model, label) say.phrases.each(populations, always=false) %}
#     {% if not assess(model).trend.is_estimated %}
#       The rate of the trend has not been measured, and every risk rests on it.
#     {% endif %}
#   {% endcall %}
#   {% if model.parameters.populations %}
#
#   {% endif %}
#   {% call(model, label) say.phrases.each(populations) %}
#     {% set share = verdicts[label].abundance_share %}
#     {% if now[label].adults is not known %}
#       Abundance is the first thing to measure: without it, neither risk nor scope can be judged.
#     {% elif share is known %}
#       The estimate of abundance accounts for {{ share.round(2) | share }} of the variance in how
#       the population stands against its target.
#     {% endif %}
#   {% endcall %}
#
#   {% call(model, label) say.phrases.each(groups) %}
#     {% if label in found %}
#       {{ say.uncertainty.to_measure(found[label]) }}
#       {{ say.uncertainty.judgements(found[label]) }}
#     {% endif %}
#   {% endcall %}
# {% endif %}

# %%
if found:
    targets = scenarios.each(groups, analysis.recovery_target)
    intervals = {label: uncertainty.interval_table(found[label], targets[label]) for label in found}
    samples = formats.listing(dict.fromkeys(map(page.say.uncertainty.samples, found.values())))
    page.table(
        "intervals",
        by_population(intervals, len(groups) > 1),
        f"Answers with the central 95% of {samples}.",
    )
    page.table(
        "ranges",
        by_population(scenarios.each(found, uncertainty.range_table), len(groups) > 1),
        """Uncertain parameters and their shares of the variance of each answer; a normal or
        lognormal range is a 95% interval.""",
    )

# %% language="prose"
# ## What the model leaves out
#
# {{ say.uncertainty.one_at_a_time() }}
# {% if groups | length > 1 %}
#
# {% endif %}
# {% call(model, label) say.phrases.each(groups, always=false) %}
#   {{ say.uncertainty.structures(model) }}
# {% endcall %}

# %%
settings = scenarios.each(groups, structure_settings)
page.table(
    "structure",
    by_population({k: uncertainty.structure_table(structures[k], settings[k]) for k in groups}),
    """Factor on the target (with patches, their total) of each change of structure, from smaller
    runs in which a slight departure from 1 may be chance.""",
)

# %%
repeated = {
    label: each for label, each in groups.items() if each.parameters.viability.populations > 1
}
joint = scenarios.each(repeated, analysis.joint_risk)

# %% language="prose"
# {% if joint %}
#   ## Several populations
# {% endif %}
#
# {% call(model, label) say.phrases.each(repeated, always=false) %}
#   {% set risk = joint[label] %}
#   {% set by_sharing = risk.set_index(case=["shared_environment", "shared_catastrophes"]) %}
#   {% set half = by_sharing.sel(case=(0.5, 0.5)) %}
#   If {{ risk.populations | in_letters }} populations each had the accepted risk, and their fates
#   were independent, the chance of losing them all would be {{ risk.independent | number(1) }}.
#   Neighbours are seldom independent. With environments correlated at 0.5 and half of all
#   catastrophes shared, the simulated chance is {{ half.simulated | rare }}; with everything shared
#   it is {{ risk.simulated[-1] | rare }} ({{ ref("joint") }}).
# {% endcall %}

# %%
if joint:
    first = next(iter(joint.values()))
    page.table(
        "joint",
        by_population(scenarios.each(joint, viability.joint_risk_table), len(groups) > 1),
        f"""Chance of losing all {formats.count(first.populations)} populations, with no dispersal
        among them. The first row is exact; the others are from {first.replicates:,} runs each.""",
    )

# %%
page.end()
