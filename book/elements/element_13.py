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
from fishrpa.report.exhibits import outlook
from fishrpa.report.page import Page

page = Page("element_13", species, overrides, written_for="established")
model = page.model
assessment = assess(model)
populations = assessment.all_populations

counted = populations.unless("abundance.verdict", "unknown")
uncounted = populations.where("abundance.verdict", "unknown")

# What is the risk of extinction from today's abundance or, if that is unknown, from several?
risks = counted.ask(analysis.extinction_risk)
risks_by_abundance = uncounted.ask(analysis.risk_by_abundance)

# %% magic_args="finding" language="prose"
# {{ say.outlook.finding(populations) }}

# %% language="prose"
# {{ say.outlook.basis(populations) }}
# {% if counted %}
#   {{ ref("risks") }} gives the risk under the status quo
#   {% if counted.where("trend.is_below_one") or counted.unless("trend.is_estimated") %}
#     and under other assumptions about the future trend
#   {% endif %}
#   ({ref}`methods <methods-projections>`).
# {% endif %}
# {% if uncounted %}
#   Where abundance is unknown, {{ ref("risks_by_abundance" if counted else "risks") }} gives the
#   risk from a range of starting numbers, for use once the population has been surveyed.
# {% endif %}

# %%
years = model.parameters.simulation.years
growth_states = populations.get("life_history.growth_states")
page.table(
    "risks",
    risks.map(outlook.scenario_table, growth_states),
    f"Risk of extinction of {page.name} within {years} years, from the estimated abundance.",
)
page.table(
    "risks_by_abundance" if counted else "risks",
    risks_by_abundance.map(outlook.scenario_table, growth_states),
    f"Risk of extinction of {page.name} within {years} years, from hypothetical abundances.",
)

# %%
# Where is each population heading, and how does that stand against its target?
drawn = populations.distinct(analysis.projection)
projections = drawn.ask(analysis.projection)
status = drawn.ask(analysis.status)

# %% language="prose"
# The simulated populations are shown in {{ say.phrases.figures("fan", projections) }}.
# {% for condition, group in by_wording(counted, say.phrases.condition).items() %}
#   {{ condition | capital }}, median abundance is
#   {% call(population) say.phrases.for_each(group, by="projection.median", is_placed=true) %}
#     {% set projection = population.projection %}
#     {{ projection.median | rough }} {{ population | adults }} after {{ projection.years }} years
#     (95% of simulations: {{ projection.interval | span }})
#   {% endcall %}.
# {% endfor %}
# {% if uncounted %}
#   {% call say.phrases.within(uncounted) %}
#     The projection is hypothetical, and does not describe the population as it is.
#   {% endcall %}
# {% endif %}

# %%
page.figures(
    "fan",
    projections.map(outlook.projection_figure, status),
    drawn.by_label.map(page.say.captions.projection),
    alt="A fan of projected adult numbers, beside the chances of extinction and of the target.",
)

# %%
cases = populations.with_scenarios
page.download(
    "outcomes",
    outlook.projection_table(cases.ask(analysis.projection), cases.ask(analysis.status)),
    f"""the last year of these simulations, at the best estimates and several carrying capacities.
    {page.say.summary.recalibration(assessment)}""",
)
page.downloads(
    "runs",
    populations.ask(analysis.sample_runs),
    "a sample of simulations without a trend or a ceiling, by year and life stage.",
)

# %%
page.end()
