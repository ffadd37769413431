# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Outlook (element 13)

# %% tags=["parameters"]
species = "reed_darter"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.analysis.projections import planning_horizon, sample_runs
from fishrpa.report.exhibits import outlook
from fishrpa.report.page import Page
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
#   {% set then = projected[label].sel(capacity=1, year=horizon[label]) %}
#   {% set lowest, _, median, _, highest = then.adults.values %}
#   {% if population.abundance %}
#     From {{ say.outlook.survey(model) }},
#   {% else %}
#     From a hypothetical start at {{ population.start_share | share }} of the target,
#   {% endif %}
#   and {{ say.phrases.condition(model) }}, the median run holds {{ median | rough }}
#   {{ model | adults }} after {{ horizon[label] }} years, and 95% of runs lie between
#   {{ lowest | rough }} and {{ highest | rough }}
#   ({{ say.phrases.figure("fan", populations, label) }}).
#   {% if not population.abundance %}
#     {{ say.target.supposed_growth(model) }}
#   {% endif %}
#   {% if conclusions.standing(model) == "above" %}
#     The chance of staying above the target in every one of those years is
#     {{ then.stayed_above | chance }}.
#   {% endif %}
#   {% if not model.density.acts %}
#     Without compensation nothing caps a lucky run, so the upper limit is no forecast.
#   {% endif %}
# {% endcall %}

# %%
page.figures(
    "fan",
    {label: outlook.projection_figure(projected[label], now[label]) for label in populations},
    {
        label: f"""Simulated future of {page.name}, {page.say.phrases.condition(each)}, with extinct
        runs drawn at the quasi-extinction threshold."""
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
# The trend is an input, so {{ ref("risks") }} gives the risk on more than one course
# ({ref}`methods <methods-projections>`).
# {% if counted and uncounted %}
#   Where abundance is unknown, {{ ref("risks_by_abundance") }} gives the risk from several starts.
# {% endif %}

# %%
simulation = model.parameters.simulation
tables = {"from the estimated abundance": counted, "from hypothetical abundances": uncounted}
shown = [start for start, each in tables.items() if each]
for name, start in zip(("risks", "risks_by_abundance"), shown, strict=False):
    caption = f"Risk of extinction in {simulation.years} years {start}."
    page.table(
        name, by_population(tables[start], always=bool(model.parameters.populations)), caption
    )

# %%
cases = scenarios.with_headlines(populations)
projections = scenarios.each(cases, analysis.projection)
outcomes = outlook.projection_table(projections, scenarios.each(cases, analysis.status))
page.download("outcomes", outcomes, "the last year of these runs, at several carrying capacities.")
runs = scenarios.each(populations, sample_runs)
page.downloads("runs", runs, "runs without a trend, by replicate, year and stage.")

# %%
page.end()
