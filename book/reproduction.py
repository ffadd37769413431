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
from fishrpa.report.page.markup import escape

page = Page("reproduction")
models = scenarios.all_species(species, overrides)

# %%
values = compared(models)  # analysis.verify, for each species that has published values
agreeing, differing = values[values.agrees], values[~values.agrees]
surprises = (values.verdict != values.expect).sum()

# %% magic_args="finding" language="prose"
# Of {{ values | length }} values selected from the reports, **{{ agreeing | length }} agree with
# ours, but only {{ agreeing.independent.sum() }} of those are independent checks**. The other
# {{ (agreeing | length) - agreeing.independent.sum() }} depend on something that we reconstructed,
# and may agree partly for that reason, or restate an input. The remaining {{ differing | length }}
# values differ. The median difference over all values is
# {{ values.difference.abs().median() | share }}.
# {% if surprises %}
#   {{ surprises }} verdicts are not those expected of the published parameters.
# {% endif %}

# %% [markdown]
# The values are a selection, not everything that the reports print, and they were not drawn at
# random. Many are cells of one table, and stand or fall together. The share that agrees is
# therefore no measure of how much of a report is right.

# %% language="prose"
# A value agrees if it is within a tolerance of the published one. The tolerances allow for
# rounding, for simulation error and for detail that was not printed. Most were set after a
# prototype's results had been seen, and the rest follow from those, so they guard against later
# changes and are not statistical tests. The differences themselves are the better evidence
# ({{ ref("differences") }}, {{ ref("counts") }}).

# %% [markdown]
# One rule decides whether a comparison is **independent**: the computed value must stay the same
# when every reconstructed parameter is changed, and must move when the growth curve is changed. The
# first test rules out whatever our own choices could have helped to agree, and the second whatever
# is only arithmetic on an input. A value that needs a convention which we inferred is ruled out
# too. The rule is strict, since the slightest dependence fails it.

# %%
page.figure(
    "differences",
    comparison.difference_figure(values),
    """Every computed value relative to its published one. The scale is linear within 2% of zero and
    logarithmic beyond, and differences past 100% are drawn at the edge.""",
    alt="Relative differences from the published values, by species and kind of check.",
)
page.table(
    "counts",
    comparison.count_table(values),
    "Published values by verdict, with the matches split by whether they are independent.",
)

# %%
slugs = set(values.slug)
if "cisco" in slugs:
    cisco = next(model for model in models if model.parameters.slug == "cisco")
    as_printed = analysis.verify(cisco.with_values({"spawning.parent_must_survive": False}))
    matches = values[values.slug == "cisco"].agrees.to_numpy()
    remaining = matches & (as_printed.verdict == "agrees")
expected = differing[differing.expect == "differs"].id

# %% language="prose"
# {% if "cisco" in slugs %}
#   Cisco shows how much can rest on one reconstruction. With its fertility equation as printed,
#   {{ remaining.sum() }} of its {{ matches.sum() }} matches remain.
# {% endif %}
#
# {% if not differing.empty %}
#   ## What did not reproduce
#
#   {{ ref("differing") }} lists each case with its likely cause. These are readings of printed
#   pages, and the authors may know of other explanations.
#
#   {% if expected.str.startswith("pygmy_whitefish.grams").any() %}
#   - The Pygmy Whitefish growth curves give a different biomass per adult from the report's.
#     Targets in adult females are untouched, but targets in kilograms, and the area needed, move in
#     proportion.
#   {% endif %}
#   {% if expected.str.startswith("pygmy_whitefish.harm").any() %}
#   - The report does not give the level of its interval for simulated harm to Pygmy Whitefish, so
#     that lower limit cannot be matched. The medians are the firmer guide.
#   {% endif %}
#   {% if expected.str.startswith("lake_whitefish.fish").any() %}
#   - The totals of Lake Whitefish per adult female carry through to the area needed, and to the
#     comparison of the survey with the target.
#   {% endif %}
#   {% if expected.str.startswith("lake_whitefish.lambda").any() %}
#   - The printed maximum λ of large-bodied Lake Whitefish is not what the printed allometry gives.
#     We use the printed value, since a slower rebound is the cautious choice.
#   {% endif %}
#   {% if expected.str.startswith("warmouth.elasticity").any() %}
#   - Three lower limits of Warmouth's elasticities repeat those of another growth state. The
#     report's recovery efforts follow from the computed limits.
#   {% endif %}
#   {% if expected.str.startswith("warmouth.stable_share").any() %}
#   - The printed age structure of Warmouth sums to more than 1, and does not give the report's own
#     ratios of young fish to adults. It should not be used to turn a target in adults into one for
#     other ages.
#   {% endif %}
#   {% if expected.str.startswith("warmouth.risk_curve").any() %}
#   - Some of Warmouth's fitted curves of risk differ in both coefficient and exponent. The two
#     offset each other over the sizes that matter, but the curves should not be extended to other
#     risks.
#   {% endif %}
#   {% if expected.str.startswith("warmouth.long_term").any() %}
#   - The report gives Warmouth a 42% chance of decline at its allowable harm, yet its own count of
#     runs implies 58%. A harm that brings the mean λ to 1 leaves about even odds of decline, so it
#     is not a safe level.
#   {% endif %}
#   {% if expected.str.startswith("cisco.extinction").any() %}
#   - The printed risks for Cisco models 3 to 6 appear to be percentages. If so, the table
#     overstates those risks a hundredfold, and its growth rates stand.
#   {% endif %}
# {% endif %}

# %%
if not differing.empty:
    page.table(
        "differing",
        comparison.value_table(differing, with_notes=True),
        "Published values that the model does not give.",
    )
in_force = [(model.parameters.name, inputs.in_force(model)) for model in models]
conventions = comparison.convention_table(in_force)

# %% language="prose"
# {% if not conventions.empty %}
#   ## What had to be reconstructed
#
#   {{ ref("conventions") }} lists the values that no report prints, or prints in more than one way.
#   The choice that a catastrophe takes the place of a year comes from the public code of related
#   models, and gives higher targets than the alternative.
#
#   {% if "pygmy_whitefish" in slugs %}
#   - For Pygmy Whitefish {cite:p}`pygmy`, maturity appears only in a figure, so we chose it to give
#     the printed generation time. The printed egg survival already includes the sex ratio. A fitted
#     target depends on sizes that are not printed, which is why we advise the direct one.
#   {% endif %}
#   {% if "lake_whitefish" in slugs %}
#   - For Lake Whitefish {cite:p}`lakewhitefish`, first-year survival must be rescaled to keep its
#     mean; otherwise the population sits well above carrying capacity, and its target is too low.
#     The printed yearly chances of catastrophe do not follow from the printed generation times, and
#     we use them as printed. The large-bodied generation time and density parameter come out high,
#     though within tolerance, and we have not found why.
#   {% endif %}
#   {% if "warmouth" in slugs %}
#   - For Warmouth {cite:p}`warmouth`, the fecundity intercept is printed in two ways. The larger
#     adds to growth, and over a century that lowers the targets greatly, so we use the one that
#     gives the report's growth rates. Those rates are means of yearly eigenvalues, which is not the
#     same as the growth of a population. The report's areas per fish follow from the age structure
#     at λ = 1, with the adults' area divided among all fish aged 2 and older. Our Florida densities
#     were taken from the report's own results, so areas at those densities add nothing to the
#     check.
#   {% endif %}
#   {% if "cisco" in slugs %}
#   - For Cisco {cite:p}`cisco`, fertility must be multiplied by the parent's survival, as in the
#     authors' code {cite:p}`ciscocode`. The printed equation omits that, and is more hopeful about
#     improved substrate.
#   {% endif %}
# {% endif %}

# %%
if not conventions.empty:
    page.table("conventions", conventions, "Reconstructed values and rules.")

# %% [markdown]
# ## All comparisons
#
# The downloads also give the place of each value in its report.

# %%
columns = ["id", "quantity", "source", "published", "computed", "tolerance", "verdict", "note"]
for (slug, name), own in values.groupby(["slug", "species"], sort=False):
    kinds = [
        ("independent", own[own.independent], "independent checks"),
        ("reconstructed", own[~own.independent], "comparisons that are not independent"),
    ]
    for kind, rows, description in kinds:
        if not rows.empty:
            caption = f"{escape(name)}: {description}."
            page.table(f"{slug}_{kind}", comparison.value_table(rows), caption, rows[columns])

# %%
page.end()
