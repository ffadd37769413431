# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Recovery target (element 12)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
import pandas as pd
from fishrpa import analysis
from fishrpa.report import findings, life_history, scenarios, viability, words
from fishrpa.report.page import Page
from fishrpa.report.text import number

page = Page("element_12", species, overrides)
(model,) = viability.viable({"": page.model}).values()
forms = viability.viable(scenarios.named(page.model, ["beverton_holt", "ricker"]))
beverton_holt, ricker = (analysis.recovery_target(each).adults for each in forms.values())
target = analysis.recovery_target(model)

# %%
page.finding(f"""
    {findings.target(page.model)} With Ricker density dependence the target is
    {words.rough(ricker)}, {words.compared_with(ricker, beverton_holt)} the Beverton–Holt value.
""")

# %%
printed = pd.DataFrame({"α": [0.076, 0.052], "β": [3.5e-6, 1.1e-5], "SE": 0.69}, list(forms))
highest = [
    each.egg_survival * each.density.ceiling * each.parameters.spawning.female_share
    for each in forms.values()
]
page.text(f"""
    ## Two forms of density dependence

    {{cite:t}}`pygmy` fitted two stock–recruit curves to trawl catches, and the two fitted equally
    well ({page.ref("fits")}). We take the density parameter of each as given. In an empty lake the
    model then yields {number(highest[0], 2)} and {number(highest[1], 2)} age-1 females per egg,
    beside fitted slopes at the origin of {printed.α.iloc[0]} and {printed.α.iloc[1]}. The forms
    part ways in a crowded lake, where Ricker recruitment falls ({page.ref("recruitment")}), but
    extinction is decided at low density.
""")
page.figure(
    "recruitment",
    life_history.recruitment_figure(forms),
    "The two forms of density dependence in the model. The dashed line is carrying capacity.",
    alt="Recruits and egg survival against egg density, for Beverton–Holt and Ricker forms.",
)
page.table(
    "fits",
    printed.map(words.value).assign(**{"α in this model": highest}).reset_index(names="Form"),
    """The report's stock–recruit fits, shown for comparison: α is recruits per egg at low density,
    β is per egg, and SE is the residual error on the log scale.""",
)

# %%
fitted = viability.fitted_target(model)
page.text(f"""
    ## The target

    {viability.method(page.model)} {viability.choices(model)}

    The report read its targets from logistic curves, and printed 3,812 adult females for a 1% risk
    with Beverton–Holt density dependence and catastrophes at 15%. We fit the same kind of curve
    ({page.ref("curves")}, {page.ref("coefficients")}), over sizes that we had to reconstruct. At
    this assessment's settings it gives {words.rough(fitted)}. The direct value,
    {words.rough(target.adults)}, is {words.compared_with(target.adults, fitted)} that. We prefer
    the direct value because it needs no curve to be right in the tail, where the points are few.
""")
page.figure(
    "curves",
    viability.risk_figure(forms, fitted=True),
    "Simulated risk of extinction (points) and the logistic curves fitted to it (lines).",
    alt="Extinction risk falls with the number of adult females, under three catastrophe rates.",
)
page.table(
    "coefficients",
    viability.fit_table(forms),
    "Coefficients of the logistic curve in equation {eq}`eq-fit`, by catastrophe rate.",
)

# %%
each = analysis.per_adult(model)
page.text(f"""
    {page.ref("targets")} also counts each target as males and as biomass. Males are assumed to be
    as many as females at age 1 and to survive as females do, so the stable population holds
    {number(each.adult_males, 2)} adult males for each adult female. The growth curves put
    {words.rough(each.biomass)} g of fish beside each adult female, which is
    {words.compared_with(each.biomass, 19.4)} the 19.4 g that the report's table implies.
""")
page.table(
    "targets",
    viability.target_table(forms, ("adult_males", "biomass"), fitted=True),
    """Minimum viable population by catastrophe rate per generation and risk. The interval is
    simulation error. Males and biomass (both sexes, age 1 and older) go with the direct value.""",
    scenarios.across(forms, analysis.mvp),
)

# %%
criteria = model.parameters.viability
page.text(f"""
    ## More than one population

    The report's spatial model found at least seven separate areas of the lake that could each hold
    a viable population. If {words.count(criteria.populations)} populations at the target were
    independent, the
    chance of losing them all would be {number(criteria.risk**criteria.populations, 1)}. That figure
    is a lower bound rather than an estimate, since fish in one lake share its weather and its
    invaders. The page on {page.link("uncertainty", "uncertainty")} shows how far it moves once they
    do.
""")
