# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Recovery target (element 12)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa import analysis, assess
from fishrpa.analysis.stocking import programmes
from fishrpa.report.exhibits import stocking
from fishrpa.report.page import Page

page = Page("element_12", species, overrides, written_for="stocked")
model = page.model
assessment = assess(model)
eggs = assessment.stocking.eggs

# %%
if eggs:
    # How high must mean egg survival be for the wild population to sustain itself?
    # We ask at each frequency of boom years, and at an assumed and the measured variation.
    cvs = programmes.spreads(model)
    by_booms = {
        booms: {label: analysis.break_even_egg_survival(case, cv) for label, cv in cvs.items()}
        for booms, case in programmes.boom_cases(model).items()
    }
    assumed, measured = by_booms[programmes.NO_BOOMS].values()
    with_booms, _ = list(by_booms.values())[-1].values()  # at their most frequent

    variation_costs = eggs.varies_more_than_assumed and measured.value > assumed.value
    booms_help = with_booms.value < assumed.value
    still_declining = 1 - assumed.share_growing

# %% magic_args="finding" language="prose"
# {{ say.stocking.target(assessment) }}

# %% language="prose"
# The target is a growth rate and not a number of fish, because a hatchery can maintain almost any
# abundance for as long as it operates. We measure that rate over all adults from year
# {{ assessment.stocking.years | join(" to year ") }}, well after the last release
# ({ref}`methods <methods-reintroduction>`).
#
# {% if eggs %}
#   {{ say.stocking.other_targets(assessment) }}
#   {% if variation_costs %}
#     The requirement rises with the CV because the distribution of egg survival is skewed,
#     so that a typical simulation draws less than the mean.
#   {% endif %}
#   {% if booms_help %}
#     Strong year classes (booms) help: with a boom in 1 year of
#     {{ assessment.parameters.stocking.boom_intervals | sort | first | value }}, the egg survival
#     needed falls from {{ assumed.value | number }} to {{ with_booms.value | number }}.
#   {% endif %}
#   {{ ref("break_even") }} gives the requirement at each level of variation.
#
#   {% if assumed.value is known and measured.value is known %}
#     These values are minimums, since {{ still_declining | chance }} of simulations still decline
#     at them. Without booms, the risk of extinction is then {{ assumed.extinction | chance }} at
#     the assumed CV and {{ measured.extinction | chance }} at the measured one.
#     {{ ref("grid", "element_15") }} shows the egg survival needed for a better chance of success.
#   {% endif %}
# {% endif %}

# %%
if eggs:
    page.table(
        "break_even",
        stocking.break_even_table(by_booms, eggs.existing),
        f"""Mean egg survival needed for a median long-term λ of 1 in {page.name}, and the chance of
        extinction within {model.parameters.simulation.years} years at that survival. The CV is the
        variation in egg survival among simulations.""",
    )

# %%
page.end()
