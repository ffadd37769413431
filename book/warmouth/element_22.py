# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Allowable harm (element 22)

# %% tags=["parameters"]
species = "warmouth"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis.response import harmed_model, with_surplus
from fishrpa.report.exhibits import growth_harm, harm, viability
from fishrpa.report.page import Page, formats

page = Page("element_22", species, overrides, written_for="warmouth")
model = page.model

# %%
scope = analysis.scope_for_harm(model)

# %% magic_args="finding" language="prose"
# {{ say.scope.finding(model, scope) }}

# %% language="prose"
# {{ say.scope.section(model) }}

# %%
if model.parameters.activities:
    risks = analysis.activity_risk(model)
    page.table(
        "activities", harm.activity_table(risks), page.say.scope.activities_caption(model), risks
    )

# %%
harmed = harmed_model(model)  # under harm.scenario
by_state = {state: analysis.stochastic_elasticity(harmed, state) for state in harmed.growth_states}
by_age = by_state["stable"].survival.sel(statistic="mean").sum("morph")

# %% language="prose"
# ## Which rates matter
#
# We drew {{ model.parameters.simulation.matrices | fixed(0) }} random matrices for each growth
# state, and found the elasticities of each ({ref}`methods <methods-harm>`).
# {{ say.response.proviso(model) }}
# The elasticity of survival can only fall with age, since every later egg depends on surviving the
# earlier years: it is {{ by_age[0] | fixed(2) }} at age 1 and {{ by_age[-2] | fixed(2) }} at age
# {{ by_age.age[-2] }} ({{ ref("ages") }}). Summed by stage the order can change, because a long
# stage gathers many ages ({{ ref("stages") }}).
# {{ say.response.sensitivity(harmed) }}

# %%
page.figure(
    "ages",
    growth_harm.age_figure(by_state),
    """Elasticity of λ to survival and to fecundity at each age: the mean and 95% of random
    matrices.""",
    alt="Elasticities with intervals, by age, for four growth states.",
)
page.table(
    "stages",
    growth_harm.stage_table(by_state, harmed.growth_states),
    """The same by stage. The elasticity to fecundity equals that to first-year survival. An age
    that is half mature counts half as juvenile and half as adult.""",
)

# %%
states = ("declining", "growing", "booming")
changes = {state: analysis.change_to_stability(harmed, state) for state in states}
halting = -float(changes["growing"].exact.sel(stage="all"))
halting = min(max(halting, 0), 0.99)
odds = analysis.decline_probability(harmed)
even = odds.even_odds.to_series()

# %% language="prose"
# ## Chronic harm
#
# {{ say.response.to_stability(harmed) }}
# {{ ref("changes") }} gives each stage on its own.
#
# That loss leaves no margin. It brings λ of the mean matrix to 1, and the chance of decline over a
# whole run is still {{ odds.long_term.sel(stage="all").interp(level=halting) | chance }}
# ({{ ref("harmed") }}). Even unharmed, the growing population has λ below 1 in
# {{ odds.yearly.sel(stage="all", level=0) | chance }} of years, so a few years of counts cannot
# show whether harm is excessive. A long-term decline becomes as likely as not at
# {{ even["all"] | fixed(0) }} deaths a year per 100 fish of all ages,
# {{ even["older"] | fixed(0) }} per 100 of ages 1 and up, or {{ even["first_year"] | fixed(0) }}
# per 100 first-year fish ({{ ref("decline") }}).

# %%
page.table(
    "changes",
    growth_harm.change_table(changes, harmed.growth_states),
    page.say.response.change_caption(),
)
growth = {
    "Unharmed": analysis.yearly_growth(harmed, "growing"),
    f"{formats.share(halting)} of all ages killed": analysis.yearly_growth(
        harmed, "growing", halting
    ),
}
page.figure(
    "harmed",
    viability.growth_figure(growth),
    """Eigenvalues of the yearly matrices of a growing population, unharmed and with its growth
    halted.""",
    alt="Distributions of yearly and long-term growth rate, with and without harm.",
)
page.figure(
    "decline",
    growth_harm.decline_figure(odds),
    "Probability that a growing population declines, against yearly harm to three groups of fish.",
    alt="The probability of decline rises with deaths per hundred fish.",
)

# %%
removals = analysis.transient_harm(harmed)
once = removals.sel(stage="all", bound="median")

# %% language="prose"
# ## One-time harm
#
# A single removal is spread over the ten years that follow ({{ ref("once") }}). Removing
# {{ once.for_loss | limit }} of all ages lowers the mean λ of those years by a twentieth, and
# removing {{ once.for_decline | limit }} brings it to 1. {{ ref("removals") }} gives each stage,
# also as numbers of fish. These figures hold only for a population that is growing, and for no more
# than one removal in ten years.

# %%
adults = float(analysis.recovery_target(model).adults)
page.figure(
    "once",
    growth_harm.transient_figure(removals),
    "Mean λ of a growing population after one removal: the median and 95% of runs.",
    alt="Ten-year growth rate against the share removed, for five groups of fish.",
)
page.table(
    "removals",
    growth_harm.transient_table(removals, adults),
    f"""One-time removals from a hypothetical growing population of {formats.rough(adults)} adults.
    {page.say.captions.not_allowances()}""",
)

# %% language="prose"
# {{ say.response.timing_section() }}

# %%
responding = with_surplus(model)
after = analysis.harm_response(responding, timing="after_spawning")
before = analysis.harm_response(responding, timing="before_spawning")
page.table(
    "timing", harm.timing_table(after, before), page.say.response.timing_caption(model, responding)
)

# %% language="prose"
# ## Habitat, and limits
#
# {{ say.response.habitat_loss(model) }}
# The growth states are assumed, since no survey has measured the trend. The report judges the
# Canadian populations to be about stable, and if that is so, they have no surplus, and can bear
# none of the losses above. The analysis allows for no compensation at low density, which makes it
# cautious, most of all for first-year fish.

# %%
page.end()
