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
from fishrpa import assess
from fishrpa.analysis import inputs, scenarios
from fishrpa.report.exhibits import sources
from fishrpa.report.page import Page

page = Page("settings")
models = {model.parameters.slug: model for model in scenarios.all_species(species, overrides)}
names = {slug: model.parameters.name for slug, model in models.items()}

# %% language="prose"
# In addition to a life history, the simulations required assumptions about the environment and
# about what counts as recovery. These are given in
# {% for slug, name in names.items() %}
#   {{ ref(slug) }} for {{ name }}{{ separator(loop) }}
# {% endfor %}
# They apply to every result unless another scenario is named. Values were taken directly from their
# sources unless marked otherwise (see the {{ link("glossary", "glossary") }}), and intervals are in
# brackets. The length and number of simulations are given in the
# {{ link("provenance", "record of this build") }}.

# %%
for slug, model in models.items():
    settings = inputs.side_by_side(
        {
            label: sources.settings_of(each, inputs.dynamics_values(each))
            for label, each in scenarios.populations(model).items()
        }
    )
    who = page.say.phrases.who(assess(model))
    caption = f"Settings of the simulations of {who}, with their sources."
    page.table(slug, sources.settings_table(settings), caption)

# %%
page.end()
