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
from fishrpa.analysis import inputs, scenarios
from fishrpa.analysis.verification import compared
from fishrpa.report.exhibits import comparison
from fishrpa.report.page import Page

page = Page("reproduction")
models = {model.parameters.slug: model for model in scenarios.all_species(species, overrides)}

# %%
values = compared(list(models.values()))  # analysis.verify, for each species with published values
agreeing, differing = values[values.agrees], values[~values.agrees]
surprises = (values.verdict != values.expect).sum()
slugs, by_id = set(values.slug), values.set_index("id")


def differs(*starts: str) -> bool:
    """Whether any value whose id has one of these starts differs, as it is expected to."""
    return differing[differing.expect == "differs"].id.str.startswith(starts).any()


# %% magic_args="finding" language="prose"
# Of {{ values | length }} values selected from the reports, **{{ agreeing | length }} agree with
# ours, of which {{ agreeing.independent.sum() }} are independent checks**. The other
# {{ (agreeing | length) - agreeing.independent.sum() }} restate an input, or depend on something
# that we reconstructed and may agree partly for that reason. The remaining {{ differing | length }}
# differ. The median difference over all values is {{ values.difference.abs().median() | share }}.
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
if "cisco" in slugs:
    as_printed = models["cisco"].with_values({"spawning.parent_must_survive": False})
    matches = values[values.slug == "cisco"].agrees.to_numpy()
    remaining = matches & (analysis.verify(as_printed).verdict == "agrees")

# %% language="prose"
# {% set distance = values.difference.abs().dropna() %}
# ## How much reproduces
#
# Our value is within 2% of the published one in {{ (distance <= 0.02).mean() | percent }} of the
# comparisons, and within 10% in {{ (distance <= 0.1).mean() | percent }} ({{ ref("differences") }},
# {{ ref("counts") }}).
# {% if agreeing.independent.mean() < 0.5 %}
#   Fewer than half of the matches are independent, because most results lie downstream of at least
#   one choice that had to be reconstructed. Such matches show that a model with those choices gives
#   the published results, and not that the printed description does.
# {% endif %}
# {% if "cisco" in slugs %}
#   With the fertility equation of Cisco as printed, for example, {{ remaining.sum() }} of its
#   {{ matches.sum() }} matches remain.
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

# %% language="prose"
# {% if not differing.empty %}
#   ## What does not reproduce
#
#   {{ ref("differing") }} gives each value that differs, with its likely cause. These are readings
#   of printed pages, and the authors may know of other explanations.
#
#   {% if differs("warmouth.long_term") %}
#     {% set ours = by_id.computed["warmouth.long_term_decline_probability"] %}
#     The chance that Warmouth declines under its allowable harm bears directly on advice. The
#     report gives 42%, its own count of runs implies 58%, and we compute {{ ours | chance }}. That
#     harm is meant only to stop growth, and should not be read as a safe level.
#   {% endif %}
#   {% if differs("cisco.extinction") %}
#     The printed risks of extinction for Cisco models 3 to 6 appear to be percentages. If so, the
#     table overstates those risks a hundredfold, while its growth rates stand.
#   {% endif %}
#   {% if differs("lake_whitefish.lambda") %}
#     The printed maximum λ of large-bodied Lake Whitefish is not what the printed allometry gives;
#     we keep the printed value, since a slower rebound is the cautious choice.
#   {% endif %}
#
#   {% if differs("pygmy_whitefish.grams", "lake_whitefish.fish", "warmouth.stable_share") %}
#     Differences in the fish that go with each adult leave a target in adults as it is, but change
#     what it means in fish, kilograms or hectares.
#   {% endif %}
#   {% if differs("pygmy_whitefish.grams") %}
#     {% set grams = by_id.computed["pygmy_whitefish.grams_per_adult_female"] %}
#     The growth curves of Pygmy Whitefish give {{ grams | rough }} g of fish for each adult female
#     where the report implies 19.4 g, and the area needed moves in proportion.
#   {% endif %}
#   {% if differs("lake_whitefish.fish") %}
#     The number of Lake Whitefish for each adult female carries through both to the area and to the
#     comparison of the survey with the target.
#   {% endif %}
#   {% if differs("warmouth.stable_share") %}
#     The printed age structure of Warmouth sums to more than 1 and does not give the report's own
#     ratios of young fish to adults, so it should not be used to convert a target.
#   {% endif %}
#
#   {% if differs("warmouth.elasticity") %}
#     Three lower limits of Warmouth's elasticities seem to have been repeated from another growth
#     state, with no effect on the report's recovery efforts, which follow from the limits that we
#     compute.
#   {% endif %}
#   {% if differs("warmouth.risk_curve") %}
#     Some of the fitted curves of risk for Warmouth differ from ours in both coefficients. The two
#     differences offset each other near the published targets, but the curves should not be
#     extended to other risks.
#   {% endif %}
#   {% if differs("pygmy_whitefish.harm") %}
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

# %% language="prose"
# {% if not conventions.empty %}
#   ## What had to be reconstructed
#
#   {{ ref("conventions") }} lists the values and rules that a report does not print, or prints in
#   more than one way.
#   {% if slugs.intersection(["pygmy_whitefish", "lake_whitefish", "warmouth"]) %}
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
#     target. The printed yearly probabilities of catastrophe do not follow from the printed
#     generation times, and we use them as printed.
#     {% set high = by_id.difference.reindex([
#       "lake_whitefish.generation_time.p100", "lake_whitefish.beta.large"]) %}
#     {% if (high > 0.02).all() %}
#       Our generation time and strength of compensation for the large-bodied form are
#       {{ high | map("percent") | listing }} higher than the report's, and we have not found why.
#     {% endif %}
#   {% endif %}
#
#   {% if "warmouth" in slugs %}
#     The fecundity intercept of Warmouth is printed in two ways {cite:p}`warmouth`, and we use the
#     one that gives the report's growth rates, which are
#     {ref}`geometric means of yearly eigenvalues <methods-growth-rates>`. The report's areas per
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
