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
from fishrpa.analysis import scenarios
from fishrpa.analysis.verification import compared
from fishrpa.report.exhibits import comparison
from fishrpa.report.page import Page
from fishrpa.report.page.markup import escape

page = Page("comparisons")
values = compared(scenarios.all_species(species, overrides))
by_species = {} if values.empty else dict(list(values.groupby("slug", sort=False)))

# %% language="prose"
# {% if by_species %}
#   Every published value that we {{ link("reproduction", "tried to reproduce") }} stands beside our
#   own in
#   {% for slug, own in by_species.items() %}
#     {{ ref(slug) }} for {{ own.species.iloc[0] }}{{ separator(loop) }}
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
    caption = f"Published and computed values for {escape(own.species.iloc[0])}."
    page.table(slug, comparison.value_table(own), caption, own[[*columns, "independent"]])

# %%
page.end()
