# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Habitat (element 14)

# %% tags=["parameters"]
species = "lake_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.report.exhibits import habitat
from fishrpa.report.page import Page, formats

page = Page("element_14", species, overrides, written_for="lake_whitefish")
model = page.model

# %%
forms = scenarios.viable(scenarios.populations(model))
large, small = forms.values()
areas = scenarios.each(forms, analysis.area_needed)
for_large, for_small = areas.values()

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(scenarios.populations(model)) %}
#   {{ say.habitat.finding(model) }}
# {% endcall %}

# %%
published = [
    analysis.area_needed(large, 19_200, "fish").area,
    analysis.area_needed(small, 24_000, "fish").area,
]

# %% language="prose"
# {% call(model, label) say.phrases.each(forms) %}
#   {{ say.habitat.method(model) }}
# {% endcall %}
#
# Nobody has counted the small-bodied form, so its density is only what the same equation predicts
# at its weight.
# {{ ref("areas") }} gives the area twice: from our own total of fish, and from the total that
# {cite:t}`lakewhitefish` printed, which we {{ link("element_12", "could not reproduce") }}. For the
# large-bodied form ours is {{ say.phrases.compared_with(for_large.area, published[0]) }} the
# second, and for the small-bodied form it is
# {{ say.phrases.compared_with(for_small.area, published[1]) }} it. {{ ref("supply") }} adds the
# targets for other risks and catastrophe rates.

# %%
table = habitat.area_table(scenarios.each(forms, analysis.recovery_target), areas)
table["From published total (ha)"] = [formats.rough(area) for area in published]
page.table(
    "areas", table, "Area needed by each form. The published totals are 19,200 and 24,000 fish."
)
page.figure(
    "supply",
    habitat.area_figure(scenarios.each(forms, analysis.mvp), areas),
    "Area needed by each form, by catastrophe rate per generation and accepted risk.",
    alt="The area needed for each target, against the area of the lake.",
)

# %%
is_surveyed = model.parameters.habitat.available and large.parameters.habitat.surveyed_fish
interval = large.parameters.population.interval
if is_surveyed and interval:
    at_ends = [large.with_values({"habitat.surveyed_fish": count}) for count in interval]
    areas_at_ends = [analysis.area_needed(end).area for end in at_ends]

# %% language="prose"
# ## Limits
#
# {% if is_surveyed %}
#   Density was set by dividing one survey by the area of the lake. So for the large-bodied form,
#   asking whether the lake is large enough is the same as asking whether that survey exceeds the
#   target: the two answers are one piece of evidence, not two.
#   {% if interval %}
#     At the two ends of that survey's interval, the large-bodied form would need
#     {{ areas_at_ends | span }} ha.
#   {% endif %}
#   The areas of the two forms are not added, since each density already reflects a lake that holds
#   both.
# {% else %}
#   Density comes from other waters, and no survey of this lake anchors it.
# {% endif %}

# %%
page.end()
