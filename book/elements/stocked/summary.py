# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Summary

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa import analysis, assess
from fishrpa.report.exhibits import headline
from fishrpa.report.page import Page

page = Page("summary", species, overrides, written_for="stocked")
model = page.model
assessment = assess(model)

# %% magic_args="finding" language="prose"
# {{ say.stocking.outlook(assessment) }}
# {{ say.stocking.both_fertilities(assessment) }}

# %% language="prose"
# {{ say.summary.draft_warning(assessment) }}
#
# {{ say.warnings.all(assessment) }}
#
# **Recovery target.** {{ say.stocking.target(assessment, short=true) }}
# {{ say.stocking.other_targets(assessment) }}
# {{ say.summary.see(12) }}
#
# {% if assessment.stocking.habitat %}
#   **Habitat.** {{ say.stocking.habitat(assessment, short=true) }}
#   {{ say.summary.see(14) }}
# {% endif %}
#
# {% if assessment.stocking.scenarios %}
#   **Chance of success.** {{ say.stocking.scenarios(assessment) }}
#   {{ say.summary.see(15) }}
# {% endif %}
#
# **Measures.** {{ say.stocking.measures(assessment, short=true) }}
# {{ say.stocking.recovery(assessment, short=true) }}
# {{ say.summary.see(19, 20) }}
#
# **Harm.** {{ say.stocking.harm(assessment, short=true) }}
# {{ say.summary.see(22) }}
#
# {{ ref("results") }} gathers the results.

# %%
# What are the headline results of the planned programme, and of the scenarios set beside it?
results = analysis.summary(model)

caption = page.say.summary.table_caption(assessment)
page.table("results", headline.summary_table(results), caption, results)
page.download(
    "verdicts", analysis.verdict_table(model), "the verdicts, to compare with a later assessment."
)

# %%
page.end()
