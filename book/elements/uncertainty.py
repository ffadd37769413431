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
from fishrpa.analysis.uncertainty import structure_settings
from fishrpa.errors import UnattainableError
from fishrpa.report.exhibits import uncertainty, viability
from fishrpa.report.page import Page, formats
from fishrpa.report.page.tables import by_population

page = Page("uncertainty", species, overrides, written_for="established")
model = page.model

# %%
populations = scenarios.populations(model)
groups = scenarios.by_ranges(model)
found, reasons = {}, {}
for label, each in groups.items():
    try:
        found[label] = analysis.parameter_uncertainty(each, workers=1)
    except UnattainableError as error:
        reasons[label] = str(error)
structures = scenarios.each(groups, analysis.structural_uncertainty)

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(groups) %}
#   {{ say.uncertainty.finding(model, found.get(label), reasons.get(label)) }}
#   {{ say.target.predictive(model) }}
# {% endcall %}

# %% language="prose"
# A target can be wrong because its parameters are, or because the model leaves something out. We
# ranked the causes of both kinds for {{ page.name }}
# ({{ say.phrases.figures("ranking", groups) }}; {ref}`methods <methods-uncertainty>`).

# %%
page.figures(
    "ranking",
    {label: uncertainty.ranking_figure(found.get(label), structures[label]) for label in groups},
    f"What moves the recovery target. {page.say.captions.assumed_structures()}",
    alt=page.say.captions.ranking_alt(),
)

# %%
now = scenarios.each(populations, analysis.status)
verdicts = {label: analysis.verdicts(each, workers=1) for label, each in populations.items()}

# %% language="prose"
# {% if found %}
#   ## What to measure next
#
#   {% call(model, label) say.phrases.each(populations) %}
#     {% set share = verdicts[label].abundance_share %}
#     {% if now[label].adults is not known %}
#       Abundance comes first: without it, neither risk nor scope can be judged.
#     {% elif share is known %}
#       The estimate of abundance accounts for {{ share.round(2) | share }} of the variance in how
#       the population stands against its target.
#     {% endif %}
#     {% if now[label].trend_basis != "given" %}
#       The rate of the trend has not been measured, and every risk rests on it.
#     {% endif %}
#     {{ say.habitat.odds(model) }}
#   {% endcall %}
#
#   {% call(model, label) say.phrases.each(groups) %}
#     {% if label in found %}
#       To narrow the target, measure {{ say.uncertainty.worth_measuring(found[label], "mvp") }},
#       where the brackets give shares of its variance. To narrow the response to harm, measure
#       {{ say.uncertainty.worth_measuring(found[label], "harm") }}.
#       {{ say.uncertainty.judgements(found[label]) }}
#     {% endif %}
#   {% endcall %}
#
#   {{ ref("intervals") }} sets the resulting spread beside simulation error, the only part that
#   more computing can shrink. The ranking reflects the ranges in {{ ref("ranges") }} as much as the
#   biology: an assumed range that is too wide earns too large a share.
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
        """Uncertain parameters, and their shares of the variance of each answer. A normal or
        lognormal range is a 95% interval.""",
    )

# %% language="prose"
# ## What the model leaves out
#
# {{ say.uncertainty.one_at_a_time() }} With patches, the target is the total over all of them.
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
    """Factor on the target of each change. Factors come from smaller runs, so a small departure
    from 1 may be chance.""",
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
#   If {{ risk.populations | in_letters }} populations each stood at the target, and their fates
#   were independent, the chance of losing them all would be {{ risk.independent | number(1) }}.
#   Neighbours are seldom independent. With environments correlated at 0.5 and half of all
#   catastrophes shared, the simulated chance is {{ half.simulated | rare }}; with everything shared
#   it is {{ risk.simulated[-1] | rare }} ({{ ref("joint") }}). Several populations insure each
#   other only as far as they escape each other's worst years.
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
