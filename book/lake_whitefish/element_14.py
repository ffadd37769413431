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
from fishrpa import analysis, assess
from fishrpa.report.exhibits import habitat
from fishrpa.report.page import Page, formats

page = Page("element_14", species, overrides, written_for="lake_whitefish")
model = page.model
assessment = assess(model)
populations = assessment.all_populations
published = assessment.published

forms = populations.with_scenarios
large, small = forms.by_label["Large-bodied"], forms.by_label["Small-bodied"]

# How much habitat does each recovery target need?
viable = forms.at_target  # unfished, and with any decline halted
targets = viable.ask(analysis.recovery_target)
areas = viable.ask(analysis.area_needed)

# %% magic_args="finding" language="prose"
# {{ say.habitat.finding(populations) }}
# {% if not populations.labels %}This finding is for the large-bodied form.{% endif %}

# %%
# Given the report's own numbers of fish, do our densities give its areas?
LARGE_FISH, SMALL_FISH = 19_200, 24_000  # its MVPs, as fish of both sexes from age 1
large_model, small_model = viable.models["Large-bodied"], viable.models["Small-bodied"]
large_repeated = analysis.area_needed(large_model, LARGE_FISH, "fish").area
small_repeated = analysis.area_needed(small_model, SMALL_FISH, "fish").area

large_in_report = published["mapv_from_published_total.large"]
small_in_report = published["mapv_from_published_total.small"]
ratios = large_repeated / large_in_report, small_repeated / small_in_report
densities_agree = all(0.9 < ratio < 1.1 for ratio in ratios)

# Does the form with the higher target need the smaller area?
more_fish_in_less_room = (
    small.target.adults > large.target.adults and small.target.area < large.target.area
)

# %% language="prose"
# ## Beside the report
#
# The report's minimum area for population viability (MAPV) is about {{ large_in_report | value }}
# ha for the large-bodied form and {{ small_in_report | value }} ha for the small-bodied, at
# {{ published["density.large"] | value }} and {{ published["density.small"] | value }} fish per
# hectare {cite:p}`lakewhitefish`. Both are less than the lake's 5,860 ha, and the official advice
# is that habitat suffices for both {cite:p}`dfo2022`. Those areas take the best estimates as exact,
# so we compare them with our own MAPV and not with the area for the recovery target
# ({{ ref("areas") }}). Our large-bodied MAPV is
# {{ say.phrases.compared_with(large.mvp.area, large_in_report) }} the report's, and our
# small-bodied MAPV is {{ say.phrases.compared_with(small.mvp.area, small_in_report) }} it. Starting
# from the report's totals of fish, our densities give {{ large_repeated | rough }} and
# {{ small_repeated | rough }} ha.
# {% if densities_agree %}
#   The assessments thus agree on how much room a fish takes, and differ only in
#   {{ link("element_12", "how many fish make a viable population") }}.
# {% endif %}
#
# The average large-bodied fish weighs {{ large.density.mean_weight | rough }} g and the average
# small-bodied one {{ small.density.mean_weight | rough }} g, counting all from age 1.
# {% if more_fish_in_less_room %}
#   Density is taken to fall with weight, so the form with the higher target needs the smaller area.
# {% endif %}

# %%
in_report = {"Large-bodied": large_in_report, "Small-bodied": small_in_report}
table = habitat.area_table(targets, areas)
table["MAPV here (ha)"] = [formats.rough(form.mvp.area) for form in forms]
table["MAPV in the report (ha)"] = [formats.value(in_report.get(label, "")) for label in areas]
page.table(
    "areas",
    table,
    """The recovery target of each form of Lake Whitefish, and the area that it needs. For
    comparison, the last two columns give the minimum area for population viability (MAPV), which
    takes the best estimates as exact.""",
)

# %%
available = model.parameters.habitat.available
is_surveyed = available and large.parameters.habitat.surveyed_fish


def area_if_counted(fish: int) -> float:
    """The large form's area, had the survey that sets its density found this many."""
    counted = large_model.with_values({"habitat.surveyed_fish": fish})
    return float(analysis.area_needed(counted, large.target.adults).area)


if is_surveyed:
    # What area would the large form need at the limits of the 2019 estimate, and at that of 2010?
    LOWER_IN_2019, UPPER_IN_2019, FISH_IN_2010 = 10_437, 54_414, 11_378  # from the report
    at_lower, at_upper, in_2010 = map(area_if_counted, (LOWER_IN_2019, UPPER_IN_2019, FISH_IN_2010))
    too_small_in_2010 = in_2010 > available

    # How far could the small form's density fall short of its prediction?
    least_density = small.target.area / available

# Does the lake hold the large-bodied MAPV at every risk and catastrophe rate?
sizes = viable.ask(analysis.mvp, ceiling=True)
if available:
    fits = sizes["Large-bodied"].adults * large.target.area / large.target.adults < available
    always_fits, sometimes_fits = bool(fits.all()), bool(fits.any())

# %% language="prose"
# ## How firm is the advice?
#
# {% if is_surveyed %}
#   The large-bodied density was set by dividing one survey by the area of the lake. Asking whether
#   the lake is large enough is then the same as asking whether that survey exceeds the target, and
#   the two answers are one piece of evidence. Across the interval of the 2019 survey, the form
#   would need anything from {{ at_upper | rough }} to {{ at_lower | rough }} ha.
#   {% if too_small_in_2010 %}
#     At the density of 2010 it would need {{ in_2010 | rough }} ha, which is more than there is.
#   {% else %}
#     At the density of 2010 it would need {{ in_2010 | rough }} ha, which the lake could supply.
#   {% endif %}
#   The method also takes the surveyed fish to fill their habitat, so it would understate the lake's
#   capacity if something else were holding them down.
#
#   The small-bodied density of {{ small.density.fish_per_hectare | rough }} fish per hectare is a
#   prediction, scaled from the other form's by weight {cite:p}`randall1995`. In effect it grants
#   the two forms about the same biomass per hectare.
#   {% if small.habitat.verdict == "enough" %}
#     The lake would be too small if the true density were below {{ least_density | percent }} of
#     that prediction. Such a shortfall cannot be ruled out for a form that elsewhere seldom
#     persists beside Cisco, and our probability that the habitat is enough does not allow for it.
#   {% endif %}
#   We do not add the two areas, since the surveyed density is already that of a lake holding both
#   forms.
# {% else %}
#   Density comes from other waters, and no survey of this lake anchors it.
# {% endif %}
#
# {% if available %}
#   {% if always_fits %}
#     At the best estimates, the lake holds the large-bodied MAPV under every choice of risk and
#     catastrophe rate in {{ ref("supply") }}, a comparison that leaves out all uncertainty.
#   {% elif sometimes_fits %}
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
    habitat.area_figure(sizes, areas),
    """Minimum area for population viability (MAPV) of each form of Lake Whitefish at the best
    estimates, by nominal catastrophe rate per generation and accepted risk of extinction.""",
    alt="The area for each minimum viable population, against the area of the lake.",
)

# %%
page.end()
