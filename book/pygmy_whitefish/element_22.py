# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Allowable harm (element 22)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.analysis.harm import harm_by_interval
from fishrpa.analysis.response import with_surplus
from fishrpa.report.exhibits import harm
from fishrpa.report.page import Page

page = Page("element_22", species, overrides, written_for="pygmy_whitefish")
model = page.model

# %%
scope = analysis.scope_for_harm(model)
forms = scenarios.assessed(scenarios.named(model, ["beverton_holt", "ricker"]))
beverton_holt, ricker = forms.values()
under_ricker = analysis.allowable_harm(ricker).exact.sel(stage="older")

# %% magic_args="finding" language="prose"
# {{ say.scope.finding(model, scope) }}
# With Ricker density dependence that share is {{ under_ricker | limit }}.

# %% language="prose"
# {{ say.scope.section(model) }}

# %%
if model.parameters.activities:
    risks = analysis.activity_risk(model)
    page.table(
        "activities", harm.activity_table(risks), page.say.scope.activities_caption(model), risks
    )

# %% language="prose"
# ## Which rates matter
#
# {{ say.response.sensitivity(beverton_holt) }}
# Density dependence enters {{ ref("elasticity") }} only by setting the growing and booming states
# ({ref}`methods <methods-harm>`).
# {{ say.response.proviso(model) }}

# %%
page.figure(
    "elasticity",
    harm.elasticity_figure(scenarios.each(forms, analysis.growth_elasticity)),
    "Elasticity of the growth rate to fecundity and to survival, in four growth states.",
    alt="Bars of elasticity by life stage and growth state, for two forms of density dependence.",
)

# %%
numbers = scenarios.each(forms, analysis.number_elasticity)
to_adults = [form.elasticity.sel(stage="adult", of="adults") for form in numbers.values()]
to_eggs = [form.elasticity.sel(stage="fecundity", of="adults") for form in numbers.values()]

# %% language="prose"
# The form matters more for abundance ({{ ref("numbers") }}). The elasticity of adult numbers to
# adult survival is {{ to_adults[0] | fixed(2) }} under Beverton–Holt and
# {{ to_adults[1] | fixed(2) }} under Ricker; to fecundity it is {{ to_eggs[0] | fixed(2) }} and
# {{ to_eggs[1] | fixed(2) }}.
# {% if to_eggs[1] < 0 %}
#   The negative sign is overcompensation: past the peak of the Ricker curve, more eggs leave fewer
#   recruits. It would be unwise to count on that in advice.
# {% endif %}

# %%
page.figure(
    "numbers",
    harm.number_figure(numbers),
    """Elasticity of the numbers of adults and of juveniles at equilibrium. Highest egg survival is
    held fixed while the density parameter moves.""",
    alt="Bars of the elasticity of adult and juvenile numbers to six parameters.",
)

# %%
limits = scenarios.each(forms, harm_by_interval)
eggs = analysis.allowable_harm(beverton_holt).sel(stage="fecundity")

# %% language="prose"
# ## The response to harm
#
# {{ ref("limits") }} gives the harm that reaches the reference line in a stable population, under
# each form. The report chose that line as an example, and it allows nothing. The text follows
# Beverton–Holt.
# {{ say.response.by_stage(beverton_holt) }}
#
# The report's linear rule, equation {eq}`eq-harm`, can overstate such a harm. For eggs it gives
# {{ eggs.linear | share }}, where the exact value is {{ eggs.exact | limit }}.

# %%
page.table("limits", harm.limits_table(limits), page.say.response.limits_caption(beverton_holt))
grids = scenarios.each(forms, analysis.harm_grid)

# %% language="prose"
# {{ say.response.chance("simulated") }}
# {{ say.response.caution(beverton_holt, grids.values() | first) }}

# %%
page.figure("simulated", harm.grid_figure(grids), page.say.response.grid_caption())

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
# The trawl data do not choose between the two forms, so the smaller of each pair of responses is
# the safer guide. Each is to one kind of harm on its own.

# %%
page.end()
