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
from fishrpa.report.page.tables import by_population

page = Page("element_13", species, overrides, written_for="established")
model = page.model

# %%
populations = scenarios.populations(model)
now = scenarios.each(populations, analysis.status)
projected = scenarios.each(populations, analysis.projection)
horizon = scenarios.each(populations, planning_horizon)

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.outlook.finding(model) }}
# {% endcall %}

# %% language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {% set population = model.parameters.population %}
#   {% if population.abundance %}
#     The projection starts from {{ say.outlook.survey(model) }}.
#     {% if population.counted_as != "adults" %}
#       In the stable structure that is {{ now[label].adults | rough }} {{ model | adults }}.
#     {% endif %}
#   {% else %}
#     Without an estimate of abundance, the projection is only a what-if, from an assumed
#     {{ population.start_share | share }} of the target.
#   {% endif %}
#   It shows what follows {{ say.phrases.condition(model) }}, with yearly variation and
#   {{ say.phrases.catastrophes(model) }} ({ref}`methods <methods-projections>`).
#   {% if not population.abundance %}
#     {{ say.target.supposed_growth(model) }}
#   {% endif %}
#   {% set then = projected[label].sel(capacity=1, year=horizon[label]) %}
#   {% set lowest, _, median, _, highest = then.adults.values %}
#   After {{ horizon[label] }} years the median run holds {{ median | rough }} {{ model | adults }},
#   and 95% of runs lie between {{ lowest | rough }} and {{ highest | rough }}
#   ({{ say.phrases.figure("fan", populations, label) }}).
#   {% if conclusions.standing(model) == "above" %}
#     The chance of staying above the target in every one of those years is
#     {{ then.stayed_above | chance }}.
#   {% endif %}
# {% endcall %}

# %%
page.figures(
    "fan",
    {label: outlook.projection_figure(projected[label], now[label]) for label in populations},
    {
        label: f"""Simulated future of {page.name}, {page.say.phrases.condition(each)}. Extinct runs
        are drawn at the quasi-extinction threshold."""
        for label, each in populations.items()
    },
    alt="A fan of projected adult numbers, beside the chances of extinction and of the target.",
)

# %%
counted, uncounted = {}, {}
for label, each in populations.items():
    is_counted = bool(each.parameters.population.abundance)
    risks = analysis.extinction_risk(each) if is_counted else analysis.risk_by_abundance(each)
    courses = [plain(page.say.phrases.course(each, case)) for case in risks.case.values]
    (counted if is_counted else uncounted)[label] = outlook.risk_table(risks, courses)

# %% language="prose"
# ## What the outlook rests on
#
# The trend is an input. The model says what would follow from it, and only a series of surveys
# could show whether it is right, so {{ ref("risks") }} gives the risk on more than one course, and
# {{ ref("outcomes") }} the outcomes.
# {% if counted and uncounted %}
#   Where abundance is unknown, {{ ref("risks_by_abundance") }} gives the risk from several starts.
# {% endif %}

# %%
simulation = model.parameters.simulation
caption = f"Risk of extinction in {simulation.years} years, from {simulation.replicates:,} runs."
tables = [each for each in (counted, uncounted) if each]
for name, each in zip(("risks", "risks_by_abundance"), tables, strict=False):
    page.table(name, by_population(each, always=bool(model.parameters.populations)), caption)

# %% language="prose"
# {% call(model, label) say.phrases.each(populations, always=false) %}
#   {% if model.density.acts %}
#     Each run has room for no more fish than it starts with, apart from any growth that the trend
#     gives it. With more room, it would recover without a cause.
#   {% else %}
#     The model has no density dependence, so nothing caps a lucky run and nothing rescues an
#     unlucky one. The upper edge of the fan should not be read as a forecast.
#   {% endif %}
# {% endcall %}

# %%
cases = scenarios.with_headlines(populations)
projections = scenarios.each(cases, analysis.projection)
page.table(
    "outcomes",
    outlook.projection_table(projections, scenarios.each(cases, analysis.status)),
    f"""Outcomes after {simulation.years} years. Numbers are {formats.adults(model.parameters)}.
    Any other capacity than today's is hypothetical, and so is the start where abundance is unknown.
    These fewer runs cannot measure a small risk.""",
)
runs = scenarios.each(populations, sample_runs)
page.downloads("runs", runs, "runs without a trend, by replicate, year and stage.")

# %%
page.end()
