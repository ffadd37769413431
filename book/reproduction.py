# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Reproducing the published analyses

# %% tags=["parameters"]
species = None
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import inputs, scenarios, verification
from fishrpa.report.exhibits import comparison
from fishrpa.report.page import Page

page = Page("reproduction")
models = {model.parameters.slug: model for model in scenarios.all_species(species, overrides)}

# %%
# What does our model give for each value that a report prints? This is analysis.verify, by species.
values = verification.compared(list(models.values()))
agreeing, differing = values[values.agrees], values[~values.agrees]
independent, dependent = agreeing[agreeing.independent], agreeing[~agreeing.independent]
surprises = (values.verdict != values.expect).sum()
slugs, by_id = set(values.slug), values.set_index("id")

# How far apart are the two?
distance = values.difference.abs().dropna()
median_difference = distance.median()
within_2_percent, within_10_percent = (distance <= 0.02).mean(), (distance <= 0.1).mean()
few_are_independent = len(independent) < len(dependent)

# %% magic_args="finding" language="prose"
# Of {{ values | length }} published values that we selected, **{{ agreeing | length }}** agree
# with ours, of which **{{ independent | length }}** are independent checks. The other
# {{ dependent | length }} restate an input, or depend on something that we reconstructed and may
# agree partly for that reason. The remaining {{ differing | length }} differ. The median difference
# over all values is {{ median_difference | share }}.
# {% if surprises %}
#   The verdict on {{ surprises }} of them is not the one expected at the published parameters.
# {% endif %}

# %% language="prose"
# ## How the values were compared
#
# The values are a selection, and not a random one, of what the reports print. Many are cells of one
# table, and stand or fall together, so the proportion that agrees is no measure of how much of a
# report is right. An {{ link("comparisons", "appendix") }} lists them all.
#
# A value agrees if ours is within a tolerance that allows for rounding, simulation error and detail
# that was not printed. Most tolerances were set after we had seen preliminary results, and the rest
# follow from those. They are therefore not statistical tests, and the differences themselves are
# the better evidence.
#
# Each of our values follows the convention of its report. A minimum viable population here takes
# the parameters as exact and sets no ceiling on growth, and a growth rate after stocking is that of
# wild fish from the last release. They are not the recovery targets or the long-term growth rates
# on which our findings rest.
#
# We call a comparison *independent* if our value stays the same when every reconstructed parameter
# is changed, and moves when the growth curve is changed. The first test rules out whatever our own
# choices could have helped to agree, and the second whatever is only arithmetic on an input. A
# value that needs a convention which we inferred is ruled out too. The rule is strict, since the
# slightest dependence fails it.

# %%
# How many of Cisco's matches survive if its fertility equation is taken as printed?
if "cisco" in slugs:
    as_printed = models["cisco"].with_values({"spawning.parent_must_survive": False})
    matches = values[values.slug == "cisco"].agrees.to_numpy()
    remaining = matches & (analysis.verify(as_printed).verdict == "agrees")
    cisco_matches, cisco_matches_as_printed = matches.sum(), remaining.sum()

# %% language="prose"
# ## How much reproduces
#
# Our value is within 2% of the published one in {{ within_2_percent | percent }} of the
# comparisons, and within 10% in {{ within_10_percent | percent }} ({{ ref("differences") }},
# {{ ref("counts") }}).
# {% if few_are_independent %}
#   Fewer than half of the matches are independent, because most results lie downstream of at least
#   one choice that had to be reconstructed. Such matches show that a model with those choices gives
#   the published results, and not that the printed description does.
# {% endif %}
# {% if "cisco" in slugs %}
#   With the fertility equation of Cisco as printed, for example, {{ cisco_matches_as_printed }} of
#   its {{ cisco_matches }} matches remain.
# {% endif %}

# %%
page.figure(
    "differences",
    comparison.difference_figure(values),
    """Each computed value relative to its published one, by species and by whether the comparison
    is independent. The scale is linear within 2% of zero and logarithmic beyond, and differences
    past 100% are drawn at the edge.""",
    alt="Relative differences from the published values, by species and kind of check.",
)
page.table(
    "counts",
    comparison.count_table(values),
    """Numbers of published values that agree with ours or differ, and the median size of the
    relative difference.""",
)

# %%
# Which of the known differences appear? Each is named by the start of its values' ids.
KNOWN_DIFFERENCES = {
    "warmouth_decline": "warmouth.long_term",
    "warmouth_structure": "warmouth.stable_share",
    "warmouth_elasticity": "warmouth.elasticity",
    "warmouth_risk_curve": "warmouth.risk_curve",
    "cisco_extinction": "cisco.extinction",
    "lake_maximum_growth": "lake_whitefish.lambda",
    "lake_fish_per_adult": "lake_whitefish.fish",
    "pygmy_biomass": "pygmy_whitefish.grams",
    "pygmy_harm": "pygmy_whitefish.harm",
}
expected = differing[differing.expect == "differs"].id
differs = {name: expected.str.startswith(start).any() for name, start in KNOWN_DIFFERENCES.items()}

# %% language="prose"
# {% if not differing.empty %}
#   ## What does not reproduce
#
#   {{ ref("differing") }} gives each value that differs, with its likely cause. These are readings
#   of printed pages, and the authors may know of other explanations.
#
#   {% if differs.warmouth_decline %}
#     {% set decline = "warmouth.long_term_decline_probability" %}
#     The chance that Warmouth declines under its allowable harm bears directly on advice. The
#     report gives {{ by_id.published[decline] | percent }}, its own count of simulations implies
#     58%, and we compute {{ by_id.computed[decline] | chance }}. That harm is meant only to stop
#     growth, and should not be read as a safe level.
#   {% endif %}
#   {% if differs.cisco_extinction %}
#     The printed risks of extinction for Cisco models 3 to 6 appear to be percentages. If so, the
#     table overstates those risks a hundredfold, while its growth rates stand.
#   {% endif %}
#   {% if differs.lake_maximum_growth %}
#     The printed maximum λ of large-bodied Lake Whitefish is not what the printed allometry gives;
#     we keep the printed value, since a slower rebound is the cautious choice.
#   {% endif %}
#
#   {% if differs.pygmy_biomass or differs.lake_fish_per_adult or differs.warmouth_structure %}
#     Differences in the fish that go with each adult leave a target in adults as it is, but change
#     what it means in fish, kilograms or hectares.
#   {% endif %}
#   {% if differs.pygmy_biomass %}
#     {% set grams = "pygmy_whitefish.grams_per_adult_female" %}
#     The growth curves of Pygmy Whitefish give {{ by_id.computed[grams] | rough }} g of fish for
#     each adult female where the report implies {{ by_id.published[grams] }} g, and the area needed
#     moves in proportion.
#   {% endif %}
#   {% if differs.lake_fish_per_adult %}
#     The number of Lake Whitefish for each adult female carries through both to the area and to the
#     comparison of the survey with the target.
#   {% endif %}
#   {% if differs.warmouth_structure %}
#     The printed age structure of Warmouth sums to more than 1 and does not give the report's own
#     ratios of young fish to adults, so it should not be used to convert a target.
#   {% endif %}
#
#   {% if differs.warmouth_elasticity %}
#     Three lower limits of Warmouth's elasticities seem to have been repeated from another growth
#     state, with no effect on the report's recovery efforts, which follow from the limits that we
#     compute.
#   {% endif %}
#   {% if differs.warmouth_risk_curve %}
#     Some of the fitted curves of risk for Warmouth differ from ours in both coefficients. The two
#     differences offset each other near the published targets, but the curves should not be
#     extended to other risks.
#   {% endif %}
#   {% if differs.pygmy_harm %}
#     The lower limits of simulated harm to Pygmy Whitefish cannot be matched without the level of
#     their interval, which is not printed, so the medians are the firmer guide.
#   {% endif %}
# {% endif %}

# %%
if not differing.empty:
    page.table(
        "differing",
        comparison.value_table(differing, with_notes=True),
        """Published values that differ from ours by more than the tolerance. Tables named in the
        last column are those of the species' report.""",
    )
reproduced = [model for slug, model in models.items() if slug in slugs]
in_force = [(model.parameters.name, inputs.in_force(model)) for model in reproduced]
conventions = comparison.convention_table(in_force)

# Are our generation time and compensation for large-bodied Lake Whitefish both over 2% too high?
large_bodied = by_id.difference.reindex(
    ["lake_whitefish.generation_time.p100", "lake_whitefish.beta.large"]
)
large_bodied_are_high = (large_bodied > 0.02).all()

# %% language="prose"
# {% if not conventions.empty %}
#   ## What had to be reconstructed
#
#   {{ ref("conventions") }} lists the values and rules that a report does not print, or prints in
#   more than one way.
#   {% if "pygmy_whitefish" in slugs or "lake_whitefish" in slugs or "warmouth" in slugs %}
#     That a catastrophe takes the place of a year's projection comes from the public code of
#     related models, and each chapter on uncertainty gives the effect of the alternative. The sizes
#     behind a fitted curve of risk are never printed, which is one reason that we prefer the direct
#     estimate.
#   {% endif %}
#
#   {% if "pygmy_whitefish" in slugs %}
#     The maturity of Pygmy Whitefish appears only in a figure {cite:p}`pygmy`, so we chose a
#     schedule that gives the printed generation time, and the elasticities and sensitivities to
#     harm rest on that choice. The printed young-of-year survival already includes the sex ratio.
#   {% endif %}
#   {% if "lake_whitefish" in slugs %}
#     For Lake Whitefish {cite:p}`lakewhitefish`, young-of-year survival must be rescaled to keep
#     its mean; otherwise its variation lifts the population above carrying capacity and lowers the
#     target. The printed annual probabilities of catastrophe do not follow from the printed
#     generation times, and we use them as printed.
#     {% if large_bodied_are_high %}
#       Our generation time and strength of compensation for the large-bodied form are
#       {{ large_bodied | map("percent") | listing }} higher than the report's, and we have not
#       found why.
#     {% endif %}
#   {% endif %}
#
#   {% if "warmouth" in slugs %}
#     The fecundity intercept of Warmouth is printed in two ways {cite:p}`warmouth`, and we use the
#     one that gives the report's growth rates, which are
#     {ref}`geometric means of annual eigenvalues <methods-growth-rates>`. The report's areas per
#     fish follow from the age structure at λ = 1, with the area of adults divided among all fish of
#     age 2 and older. We inferred the Florida densities from the report's own results, so areas at
#     those densities check nothing.
#   {% endif %}
#   {% if "cisco" in slugs %}
#     The results for Cisco {cite:p}`cisco` need fertility to be multiplied by the parent's
#     survival, as it is in the authors' code {cite:p}`ciscocode`. The printed equation omits that
#     factor, and so is more hopeful about improved substrate.
#   {% endif %}
# {% endif %}

# %%
if not conventions.empty:
    page.table(
        "conventions",
        conventions,
        "Values and rules that we reconstructed, with the basis of each.",
    )

# %%
page.end()
