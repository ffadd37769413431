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
from fishrpa.analysis.uncertainty import structure_settings
from fishrpa.errors import UnattainableError
from fishrpa.report.exhibits import uncertainty, viability
from fishrpa.report.page import Page, formats

page = Page("uncertainty", species, overrides)
model = page.model

# %%
try:
    found, reason = analysis.parameter_uncertainty(model, workers=1), ""
except UnattainableError as error:
    found, reason = None, str(error)
structures = analysis.structural_uncertainty(model)

# %% magic_args="finding" language="prose"
# {{ say.uncertainty.finding(model, found, reason) }}
# {{ say.target.predictive(model) }}

# %% language="prose"
# A target can be wrong because its parameters are, or because the model leaves something out.
# {{ ref("ranking") }} ranks the causes of both kinds for {{ page.name }}
# ({ref}`methods <methods-uncertainty>`).

# %%
page.figure(
    "ranking",
    uncertainty.ranking_figure(found, structures),
    f"What moves the recovery target. {page.say.captions.assumed_structures()}",
    alt=page.say.captions.ranking_alt(),
)

# %%
now = analysis.status(model)
verdicts = analysis.verdicts(model, workers=1)

# %% language="prose"
# {% if found %}
#   ## What to measure next
#
#   {% if now.adults is not known %}
#     Abundance comes first: without it, neither risk nor scope can be judged.
#   {% elif verdicts.abundance_share is known %}
#     The estimate of abundance accounts for {{ verdicts.abundance_share.round(2) | share }} of the
#     variance in how the population stands against its target.
#   {% endif %}
#   {% if now.trend_basis != "given" %}
#     The rate of the trend has not been measured, and every risk rests on it.
#   {% endif %}
#   To narrow the target, measure {{ say.uncertainty.worth_measuring(found, "mvp") }}, where the
#   brackets give shares of its variance. To narrow the response to harm, measure
#   {{ say.uncertainty.worth_measuring(found, "harm") }}.
#   {{ say.uncertainty.judgements(found) }}
#
#   {{ ref("intervals") }} sets the resulting spread beside simulation error, the only part that
#   more computing can shrink.
#   {{ say.habitat.odds(model) }}
#   The ranking reflects the ranges in {{ ref("ranges") }} as much as the biology: an assumed range
#   that is too wide earns too large a share.
# {% endif %}

# %%
if found:
    page.table(
        "intervals",
        uncertainty.interval_table(found, analysis.recovery_target(model)),
        f"Answers with the central 95% of {page.say.uncertainty.samples(found)}.",
    )
    page.table(
        "ranges",
        uncertainty.range_table(found),
        """Uncertain parameters, and their shares of the variance of each answer. A normal or
        lognormal range is a 95% interval.""",
    )

# %% language="prose"
# ## What the model leaves out
#
# {{ say.uncertainty.one_at_a_time() }}
# {{ say.uncertainty.structures(model) }}
# With patches, the target is the total over all of them.

# %%
page.table(
    "structure",
    uncertainty.structure_table(structures, structure_settings(model)),
    """Factor on the target of each change. Factors come from smaller runs, so a small departure
    from 1 may be chance.""",
)

# %%
populations = model.parameters.viability.populations
if populations > 1:
    joint = analysis.joint_risk(model)
    is_half_shared = (joint.shared_environment == 0.5) & (joint.shared_catastrophes == 0.5)

# %% language="prose"
# {% if populations > 1 %}
#   ## Several populations
#
#   If {{ populations | in_letters }} populations each stood at the target, and their fates were
#   independent, the chance of losing them all would be {{ joint.independent | number(1) }}.
#   Neighbours are seldom independent. With environments correlated at 0.5 and half of all
#   catastrophes shared, the simulated chance is
#   {{ joint.simulated[is_half_shared].item() | rare }}; with everything shared it is
#   {{ joint.simulated[-1] | rare }} ({{ ref("joint") }}). Several populations insure each other
#   only as far as they escape each other's worst years.
# {% endif %}

# %%
if populations > 1:
    page.table(
        "joint",
        viability.joint_risk_table(joint),
        f"""Chance of losing all {formats.count(populations)} populations, with no dispersal among
        them. The first row is exact; the others are from {joint.replicates:,} runs each.""",
    )

# %%
page.end()
