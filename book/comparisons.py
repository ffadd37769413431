# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # All comparisons with the reports

# %% tags=["parameters"]
species = None
overrides = []

# %%
from fishrpa import assess
from fishrpa.analysis import scenarios, verification
from fishrpa.report.exhibits import comparison
from fishrpa.report.page import Page

page = Page("comparisons")
models = {model.parameters.slug: model for model in scenarios.all_species(species, overrides)}
names = {slug: model.parameters.name for slug, model in models.items()}

# %%
# What does our model give for each value that a report prints?
values = verification.compared(list(models.values()))
by_species = {} if values.empty else dict(list(values.groupby("slug", sort=False)))

# %% language="prose"
# {% if by_species %}
#   Every published value that we {{ link("reproduction", "tried to reproduce") }} stands beside our
#   own in
#   {% for slug in by_species %}
#     {{ ref(slug) }} for {{ names[slug] }}{{ separator(loop) }}
#   {% endfor %}
#   A published value has the digits with which it was printed, unless we derived it from two
#   others. The difference is relative to it, and the tolerance is in its units. A value *agrees* if
#   it is within that tolerance, and the check is *independent* only if it rests on nothing that we
#   reconstructed and does not restate an input. Our values follow each report's conventions, so
#   they are comparisons and not advice.
# {% endif %}

# %%
columns = ["id", "quantity", "source", "published", "computed", "tolerance", "verdict", "note"]
for slug, own in by_species.items():
    caption = f"Published and computed values for {page.say.phrases.who(assess(models[slug]))}."
    page.table(slug, comparison.value_table(own), caption, own[[*columns, "independent"]])

# %%
page.end()
