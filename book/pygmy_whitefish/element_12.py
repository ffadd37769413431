# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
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
from fishrpa.analysis import scenarios
from fishrpa.analysis.viability import fitted_target, viable_model
from fishrpa.report.exhibits import life_history, viability
from fishrpa.report.page import Page, formats

page = Page("element_12", species, overrides, written_for="pygmy_whitefish")
model = page.model

# %%
target = analysis.recovery_target(model)
forms = scenarios.viable(scenarios.named(model, ["beverton_holt", "ricker"]))
beverton_holt, ricker = scenarios.each(forms, analysis.recovery_target).values()

# %% magic_args="finding" language="prose"
# {{ say.target.finding(model) }}
# With Ricker density dependence the target is {{ ricker.adults | rough }},
# {{ say.phrases.compared_with(ricker.adults, beverton_holt.adults) }} the Beverton–Holt value.

# %%
printed = pd.DataFrame({"α": [0.076, 0.052], "β": [3.5e-6, 1.1e-5], "SE": 0.69}, list(forms))
highest = [
    form.egg_survival * form.density.ceiling * form.parameters.spawning.female_share
    for form in forms.values()
]

# %% language="prose"
# ## Two forms of density dependence
#
# {cite:t}`pygmy` fitted two stock–recruit curves to trawl catches, and the two fitted equally well
# ({{ ref("fits") }}). We take the density parameter of each as given. In an empty lake the model
# then yields {{ highest[0] | number(2) }} and {{ highest[1] | number(2) }} age-1 females per egg,
# beside fitted slopes at the origin of {{ printed["α"] | map("value") | listing }}. The forms part
# ways in a crowded lake, where Ricker recruitment falls ({{ ref("recruitment") }}), but extinction
# is decided at low density.

# %%
page.figure(
    "recruitment",
    life_history.recruitment_figure(forms),
    "The two forms of density dependence in the model. The dashed line is carrying capacity.",
    alt="Recruits and egg survival against egg density, for Beverton–Holt and Ricker forms.",
)
compared = printed.map(formats.value)
compared["α in this model"] = highest
page.table(
    "fits",
    compared.reset_index(names="Form"),
    """The report's stock–recruit fits, shown for comparison: α is recruits per egg at low density,
    β is per egg, and SE is the residual error on the log scale.""",
)

# %%
viable = viable_model(model)  # with its decline halted
curves = scenarios.each(forms, analysis.fitted_mvp)
fitted = fitted_target(viable)

# %% language="prose"
# ## The target
#
# {{ say.target.method(model) }}
# {{ say.target.choices(viable) }}
#
# The report read its targets from logistic curves, and printed 3,812 adult females for a 1% risk
# with Beverton–Holt density dependence and catastrophes at 15%. We fit the same kind of curve
# ({{ ref("curves") }}, {{ ref("coefficients") }}), over sizes that we had to reconstruct. At this
# assessment's settings it gives {{ fitted | rough }}. The direct value,
# {{ target.adults | rough }}, is {{ say.phrases.compared_with(target.adults, fitted) }} that. We
# prefer the direct value because it needs no curve to be right in the tail, where the points are
# few.

# %%
page.figure(
    "curves",
    viability.risk_figure(curves),
    "Simulated risk of extinction (points) and the logistic curves fitted to it (lines).",
    alt="Extinction risk falls with the number of adult females, under three catastrophe rates.",
)
page.table("coefficients", viability.fit_table(curves), page.say.captions.coefficients())

# %%
per_adult = analysis.per_adult(viable)

# %% language="prose"
# {{ ref("targets") }} also counts each target as males and as biomass. Males are assumed to be as
# many as females at age 1 and to survive as females do, so the stable population holds
# {{ per_adult.adult_males | number(2) }} adult males for each adult female. The growth curves put
# {{ per_adult.biomass | rough }} g of fish beside each adult female, which is
# {{ say.phrases.compared_with(per_adult.biomass, 19.4) }} the 19.4 g that the report's table
# implies.

# %%
targets = scenarios.each(forms, analysis.mvp)
ratios = scenarios.each(forms, analysis.per_adult)
page.table(
    "targets",
    viability.target_table(targets, ratios, ("adult_males", "biomass"), curves),
    f"""{page.say.captions.targets()} Males and biomass (both sexes, age 1 and older) go with the
    direct value.""",
    scenarios.across(forms, analysis.mvp),
)

# %% language="prose"
# ## More than one population
#
# {% set criteria = model.parameters.viability %}
# The report's spatial model found at least seven separate areas of the lake that could each hold a
# viable population. If {{ criteria.populations | in_letters }} populations at the target were
# independent, the chance of losing them all would be
# {{ (criteria.risk ** criteria.populations) | number(1) }}. That figure is a lower bound rather
# than an estimate, since fish in one lake share its weather and its invaders. The page on
# {{ link("uncertainty", "uncertainty") }} shows how far it moves once they do.

# %%
page.end()
