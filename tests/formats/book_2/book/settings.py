# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Settings of the simulations

# %% tags=["parameters"]
species = None
overrides = []

# %%
from fishrpa.analysis import inputs, scenarios
from fishrpa.report.exhibits import sources
from fishrpa.report.page import Page
from fishrpa.report.page.markup import escape

page = Page("settings")
models = {model.parameters.slug: model for model in scenarios.all_species(species, overrides)}

# %% language="prose"
# Beside its life history, each model needs assumptions about the environment and about what counts
# as recovery. These are given in
# {% for slug, model in models.items() %}
#   {{ ref(slug) }} for {{ model.parameters.name }}{{ separator(loop) }}
# {% endfor %}
# They hold for every result unless its text names another scenario. A value with no status after
# its source is as that source gives it, and the {{ link("glossary", "glossary") }} explains the
# others. Any interval of an estimate follows it in brackets. The length and number of the runs are
# in the {{ link("provenance", "record of this build") }}.

# %%
for slug, model in models.items():
    settings = inputs.side_by_side(
        {
            label: sources.settings_of(each, inputs.dynamics_values(each))
            for label, each in scenarios.populations(model).items()
        }
    )
    caption = f"Settings of the simulations of {escape(model.parameters.name)}, with their sources."
    page.table(slug, sources.settings_table(settings), caption)

# %%
page.end()
