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
from fishrpa import analysis
from fishrpa.assessment.verdict_table import verdict_table
from fishrpa.report.exhibits import headline
from fishrpa.report.page import Page

page = Page("summary", species, overrides, written_for="established")
model = page.model

# %%
results = analysis.summary(model)

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(scenarios.by_target(model)) %}
#   {{ say.target.finding(model) }}
# {% endcall %}

# %% language="prose"
# {{ say.summary.answers(model, with_screen=true) }}

# %%
page.table(
    "results", headline.summary_table(results), page.say.summary.table_caption(model), results
)
page.download("verdicts", verdict_table(model), "the verdicts, to compare with a later run.")

# %%
page.end()
