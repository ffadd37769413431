# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Outlook (element 13)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.analysis.projections import planning_horizon, sample_runs
from fishrpa.report.exhibits import outlook
from fishrpa.report.page import Page, formats
from fishrpa.report.page.markup import plain

page = Page("element_13", species, overrides)
model = page.model

# %%
now = analysis.status(model)
projected = analysis.projection(model)

# %% magic_args="finding" language="prose"
# {{ say.outlook.finding(model) }}

# %%
horizon = planning_horizon(model)
then = projected.sel(capacity=1, year=horizon)
lowest, _, median, _, highest = then.adults.values

# %% language="prose"
# {% set population = model.parameters.population %}
# {% if population.abundance %}
#   The projection starts from {{ say.outlook.survey(model) }}.
#   {% if population.counted_as != "adults" %}
#     In the stable structure that is {{ now.adults | rough }} {{ model | adults }}.
#   {% endif %}
# {% else %}
#   Without an estimate of abundance, the projection is only a what-if, from an assumed
#   {{ population.start_share | share }} of the target.
# {% endif %}
# It shows what follows {{ say.phrases.condition(model) }}, with yearly variation and
# {{ say.phrases.catastrophes(model) }} ({ref}`methods <methods-projections>`).
# {% if not population.abundance %}
#   {{ say.target.supposed_growth(model) }}
# {% endif %}
#
# After {{ horizon }} years the median run holds {{ median | rough }} {{ model | adults }}, and 95%
# of runs lie between {{ lowest | rough }} and {{ highest | rough }} ({{ ref("fan") }}).
# {% if conclusions.standing(model) == "above" %}
#   The chance of staying above the target in every one of those years is
#   {{ then.stayed_above | chance }}.
# {% endif %}

# %%
page.figure(
    "fan",
    outlook.projection_figure(projected, now),
    f"""Simulated future of {page.name}, {page.say.phrases.condition(model)}. Extinct runs are drawn
    at the quasi-extinction threshold.""",
    alt="A fan of projected adult numbers, beside the chances of extinction and of the target.",
)

# %% language="prose"
# ## What the outlook rests on
#
# The trend is an input. The model says what would follow from it, and only a series of surveys
# could show whether it is right, so {{ ref("risks") }} gives the risk on more than one course.

# %%
if model.parameters.population.abundance:
    risks = analysis.extinction_risk(model)
else:
    risks = analysis.risk_by_abundance(model)
courses = [plain(page.say.phrases.course(model, case)) for case in risks.case.values]
simulation = model.parameters.simulation
page.table(
    "risks",
    outlook.risk_table(risks, courses),
    f"Risk of extinction in {simulation.years} years, from {simulation.replicates:,} runs.",
)

# %% language="prose"
# {% if model.density.acts %}
#   Each run has room for no more fish than it starts with, apart from any growth that the trend
#   gives it. With more room, it would recover without a cause.
# {% else %}
#   The model has no density dependence, so nothing caps a lucky run and nothing rescues an unlucky
#   one. The upper edge of the fan should not be read as a forecast.
# {% endif %}
# {{ ref("outcomes") }} gives the outcomes.

# %%
cases = scenarios.headline(model)
projections = scenarios.each(cases, analysis.projection)
page.table(
    "outcomes",
    outlook.projection_table(projections, scenarios.each(cases, analysis.status)),
    f"""Outcomes after {simulation.years} years. Numbers are {formats.adults(model.parameters)}.
    Any other capacity than today's is hypothetical, and so is the start where abundance is unknown.
    These fewer runs cannot measure a small risk.""",
)
page.download("runs", sample_runs(model), "runs without a trend, by replicate, year and stage.")

# %%
page.end()
