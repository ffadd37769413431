# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # How this book was built

# %% tags=["parameters"]
species = None
overrides = []

# %%
from fishrpa import assess
from fishrpa.analysis import inputs, scenarios
from fishrpa.report.exhibits import sources
from fishrpa.report.page import Page

page = Page("provenance")
models = scenarios.all_species(species, overrides)
changes = [f"{key} = {value}" for key, value in models[0].parameters.overrides.items()]

# %% language="prose"
# Every result was computed for this build from the parameter files in {{ ref("runs") }}. The same
# files, seeds and software give the same numbers.
# {% if changes %}
#   **This build overrides the parameter files**, with {{ changes | listing }}.
# {% else %}
#   No parameter was overridden.
# {% endif %}

# %%
page.table(
    "runs",
    sources.run_table(models),
    """The parameter files, with the start of each one's checksum, the number of years simulated,
    and the numbers of simulations and of parameter sets.""",
)
for model in models:
    description = f"every value used for {page.say.phrases.who(assess(model))}."
    page.download(f"{model.parameters.slug}.yml", inputs.values_as_yaml(model), description)
software = sources.software()

# %% tags=["nbval-ignore-output"] language="prose"
# The software was {{ software | listing }}.

# %%
page.end()
