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
from fishrpa.analysis.target.viability import own_mvp
from fishrpa.report.exhibits import habitat
from fishrpa.report.page import Page, formats

page = Page("element_14", species, overrides, written_for="lake_whitefish")
model = page.model

# %%
populations = scenarios.populations(model)
forms = scenarios.viable(populations)
large, small = forms.values()
areas = scenarios.each(populations, analysis.area_needed)
for_large, for_small = areas.values()

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.habitat.finding(model) }}
# {% endcall %}

# %%
mapv = [analysis.area_needed(form, own_mvp(form)[0]).area for form in (large, small)]
published = [
    analysis.area_needed(large, 19_200, "fish").area,
    analysis.area_needed(small, 24_000, "fish").area,
]
large_weight, small_weight = (analysis.per_adult(form).mean_weight for form in (large, small))
available = model.parameters.habitat.available
is_surveyed = available and large.parameters.habitat.surveyed_fish

# %% language="prose"
# ## Beside the report
#
# The report's minimum area for population viability (MAPV) is about 4,900 ha for the large-bodied
# form and 1,200 ha for the small-bodied, at 3.9 and 20.1 fish per hectare {cite:p}`lakewhitefish`.
# Both are less than the lake's 5,860 ha, and the official advice is that habitat suffices for both
# {cite:p}`dfo2022`. Those areas take the best estimates as exact, so we compare them with our own
# MAPV and not with the area for the recovery target ({{ ref("areas") }}). Our large-bodied MAPV is
# {{ say.phrases.compared_with(mapv[0], 4900) }} the report's, and our small-bodied MAPV is
# {{ say.phrases.compared_with(mapv[1], 1200) }} it. Starting from the report's totals of fish, our
# densities give {{ published[0] | rough }} and {{ published[1] | rough }} ha.
# {% if 0.9 < published[0] / 4900 < 1.1 and 0.9 < published[1] / 1200 < 1.1 %}
#   The assessments thus agree on how much room a fish takes, and differ only in
#   {{ link("element_12", "how many fish make a viable population") }}.
# {% endif %}
#
# The average large-bodied fish weighs {{ large_weight | rough }} g and the average small-bodied one
# {{ small_weight | rough }} g, counting all from age 1.
# {% if for_small.adults > for_large.adults and for_small.area < for_large.area %}
#   Density is taken to fall with weight, so the form with the higher target needs the smaller area.
# {% endif %}

# %%
table = habitat.area_table(scenarios.each(populations, analysis.recovery_target), areas)
table["MAPV here (ha)"] = [formats.rough(each) for each in mapv]
table["MAPV in the report (ha)"] = ["4,900", "1,200"]
page.table(
    "areas",
    table,
    """The recovery target of each form of Lake Whitefish, and the area that it needs. For
    comparison, the last two columns give the minimum area for population viability (MAPV), which
    takes the best estimates as exact.""",
)


# %%
def area_if_counted(fish: int) -> float:
    """The large form's area, had the survey that sets its density found this many."""
    counted = large.with_values({"habitat.surveyed_fish": fish})
    return float(analysis.area_needed(counted, float(for_large.adults)).area)


if is_surveyed:
    at_lower, at_upper, in_2010 = map(area_if_counted, (10_437, 54_414, 11_378))

# %% language="prose"
# ## How firm is the advice?
#
# {% if is_surveyed %}
#   The large-bodied density was set by dividing one survey by the area of the lake. Asking whether
#   the lake is large enough is then the same as asking whether that survey exceeds the target, and
#   the two answers are one piece of evidence. Across the interval of the 2019 survey, the form
#   would need anything from {{ at_upper | rough }} to {{ at_lower | rough }} ha.
#   {% if in_2010 > available %}
#     At the density of 2010 it would need {{ in_2010 | rough }} ha, which is more than there is.
#   {% else %}
#     At the density of 2010 it would need {{ in_2010 | rough }} ha, which the lake could supply.
#   {% endif %}
#   The method also takes the surveyed fish to fill their habitat, so it would understate the lake's
#   capacity if something else were holding them down.
#
#   The small-bodied density of {{ for_small.fish_per_hectare | rough }} fish per hectare is a
#   prediction, scaled from the other form's by weight {cite:p}`randall1995`. In effect it grants
#   the two forms about the same biomass per hectare.
#   {% if for_small.area < available %}
#     The lake would be too small if the true density were below
#     {{ (for_small.area / available) | percent }} of that prediction. Such a shortfall cannot be
#     ruled out for a form that elsewhere seldom persists beside Cisco, and the probability in the
#     finding makes no allowance for it.
#   {% endif %}
#   We do not add the two areas, since the surveyed density is already that of a lake holding both
#   forms.
# {% else %}
#   Density comes from other waters, and no survey of this lake anchors it.
# {% endif %}
#
# {% if available %}
#   {% set fitting = (analysis.mvp(large).adults * for_large.area / for_large.adults) < available %}
#   {% if fitting.all() %}
#     At the best estimates, the lake holds the large-bodied MAPV under every choice of risk and
#     catastrophe rate in {{ ref("supply") }}, a comparison that leaves out all uncertainty.
#   {% elif fitting.any() %}
#     At the best estimates, whether the lake holds the large-bodied MAPV depends on the choice of
#     risk and catastrophe rate ({{ ref("supply") }}).
#   {% else %}
#     At the best estimates, no choice of risk and catastrophe rate in {{ ref("supply") }} gives a
#     large-bodied MAPV that the lake could hold.
#   {% endif %}
# {% else %}
#   {{ ref("supply") }} gives the areas under other criteria.
# {% endif %}
# All of these areas are lake surface, which the report justifies on the ground that the whole lake
# contributes to production. They do not measure the cold, deep water that adults need or the
# shallow, hard bottom on which they spawn. Warming or work on the shore could reduce either without
# changing the area of the lake.

# %%
page.figure(
    "supply",
    habitat.area_figure(scenarios.each(forms, analysis.mvp), areas),
    """Minimum area for population viability (MAPV) of each form of Lake Whitefish at the best
    estimates, by nominal catastrophe rate per generation and accepted risk of extinction.""",
    alt="The area for each minimum viable population, against the area of the lake.",
)

# %%
page.end()
