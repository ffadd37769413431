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
from fishrpa import analysis, assess
from fishrpa.analysis import scenarios
from fishrpa.analysis.outlook.recovery import planning_horizon, sample_runs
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
counted = [
    label for label, each in populations.items() if assess(each).outlook.verdict != "unknown"
]

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.outlook.finding(model) }}
# {% endcall %}

# %% language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {% set then = projected[label].sel(capacity=1, year=horizon[label]) %}
#   {% set lowest, _, median, _, highest = then.adults.values %}
#   {{ say.outlook.basis(model) }}
#   {% if label in counted %}
#     From {{ say.outlook.survey(model) }}, {{ say.phrases.condition(model) }},
#   {% else %}
#     {{ say.recovery.experiment(model) | capital }},
#   {% endif %}
#   the median simulation holds {{ median | rough }} {{ model | adults }} after
#   {{ horizon[label] }} years, and 95% of simulations lie between {{ lowest | rough }} and
#   {{ highest | rough }} ({{ say.phrases.figure("fan", populations, label) }}).
# {% endcall %}

# %%
page.figures(
    "fan",
    {label: outlook.projection_figure(projected[label], now[label]) for label in populations},
    {
        label: f"""Simulated future of {page.name} at the best estimates,
        {(page.say.phrases.condition if label in counted else page.say.recovery.experiment)(each)}.
        Extinct populations are drawn at the quasi-extinction threshold."""
        for label, each in populations.items()
    },
    alt="A fan of projected adult numbers, beside the chances of extinction and of the target.",
)

# %%
from_estimate, by_abundance = {}, {}
for label, each in populations.items():
    is_counted = label in counted
    risks = analysis.extinction_risk(each) if is_counted else analysis.risk_by_abundance(each)
    courses = [plain(page.say.phrases.course(each, case)) for case in risks.case.values]
    (from_estimate if is_counted else by_abundance)[label] = outlook.risk_table(risks, courses)

# %% language="prose"
# The trend is an input, so {{ ref("risks") }} gives the risk under more than one scenario
# ({ref}`methods <methods-projections>`).
# {% if from_estimate and by_abundance %}
#   Where abundance is unknown, {{ ref("risks_by_abundance") }} gives the risk from several starts.
# {% endif %}

# %%
simulation = model.parameters.simulation
tables = {
    "from the estimated abundance": from_estimate,
    "from hypothetical abundances": by_abundance,
}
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
page.download(
    "outcomes",
    outcomes,
    f"""the last year of these simulations, at the best estimates and several carrying capacities.
    {page.say.summary.recalibration(model)}""",
)
runs = scenarios.each(populations, sample_runs)
page.downloads(
    "runs", runs, "simulations without a trend or a ceiling, by replicate, year and stage."
)

# %%
page.end()
