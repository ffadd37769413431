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
from fishrpa import analysis
from fishrpa.assessment.verdict_table import verdict_table
from fishrpa.report.exhibits import headline
from fishrpa.report.page import Page

page = Page("summary", species, overrides, written_for="stocked")
model = page.model

# %%
results = analysis.summary(model)

# %% magic_args="finding" language="prose"
# {{ say.stocking.outlook(model) }}
# {{ say.stocking.both_fertilities(model) }}

# %% language="prose"
# {{ say.summary.answers(model) }}

# %%
page.table(
    "results", headline.summary_table(results), page.say.summary.table_caption(model), results
)
page.download("verdicts", verdict_table(model), "the verdicts, to compare with a later run.")

# %%
page.end()
