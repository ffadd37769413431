# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # How this book was built

# %% tags=["parameters"]
species = None
overrides = []

# %%
from fishrpa.report import inputs, provenance, scenarios
from fishrpa.report.page import Page
from fishrpa.report.text import escape, listing

page = Page("provenance")
models = scenarios.all_species(species, overrides)

# %%
changes = [escape(f"{key} = {value}") for key, value in models[0].parameters.overrides.items()]
changed = "No parameter was overridden."
if changes:
    changed = f"**This build overrides the parameter files**, with {listing(changes)}."
page.text(f"""
    Every chapter is a notebook that was run for this build, from the parameter files in
    {page.ref("runs")}. The same files, seeds and software give the same numbers. {changed}
""")
page.table(
    "runs",
    provenance.run_table(models),
    "The parameter files, with the start of each one's checksum and the size of its simulations.",
)
for model in models:
    description = f"every value in force for {escape(model.parameters.name)}."
    page.download(f"{model.parameters.slug}.yml", inputs.values_as_yaml(model), description)

# %% tags=["nbval-ignore-output"]
page.text(f"The software was {listing(provenance.software())}.")
