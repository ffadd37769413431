# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Summary

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis, assess
from fishrpa.report.exhibits import headline
from fishrpa.report.page import Page

page = Page("summary", species, overrides, written_for="established")
model = page.model
assessment = assess(model)
populations = assessment.all_populations

# %% magic_args="finding" language="prose"
# {{ say.target.size(assessment.by_target) }}
# {{ say.life_history.understated(assessment.by_target) }}
# {{ say.scope.verdict(populations) }}
# {{ say.scope.activities(populations, with_cost=false) }}
# {{ say.phrases.patches(populations) }}

# %% language="prose"
# {{ say.summary.draft_warning(assessment) }}
#
# {{ say.warnings.all(assessment) }}
#
# **Abundance and trend.** {{ say.abundance.finding(populations, short=true) }}
# {{ say.summary.see(2) }}
#
# **Recovery target.** {{ say.target.basis(assessment.by_target) }}
# {{ say.outlook.odds(populations) }}
# {{ say.summary.see(12) }}
#
# **Risk of extinction.** {{ say.outlook.risk(populations, short=true) }}
# {{ say.summary.see(13) }}
#
# **Habitat.** {{ say.habitat.finding(populations, short=true) }}
# {{ say.summary.see(14) }}
#
# **Recovery.** {{ say.recovery.time(populations, short=true) }}
# {{ say.summary.see(15, 20) }}
#
# **Harm.** {{ say.response.most_sensitive(populations) }}
# {{ say.scope.remark(populations.unless("scope.reason", "decline")) }}
# {% call(population) say.phrases.by_population(populations.where("activities")) %}
#   {% set impact = population.activities.together %}
#   {% if impact.adults_lost is known or impact.risk is known %}
#     With the named activities, {{ say.scope.cost(population, impact) }}.
#   {% endif %}
# {% endcall %}
# {{ say.summary.see(22) }}
#
# **Uncertainty.** {{ say.uncertainty.finding(assessment.by_uncertainty) }}
# {{ ref("results") }} gathers the results.

# %%
# What are the headline results of each population, and of the scenarios set beside it?
results = analysis.summary(model)

caption = page.say.summary.table_caption(assessment)
page.table("results", headline.summary_table(results), caption, results)
page.download(
    "verdicts", analysis.verdict_table(model), "the verdicts, to compare with a later assessment."
)

# %%
page.end()
