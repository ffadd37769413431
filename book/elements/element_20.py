# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Time to recovery (element 20)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis, assess
from fishrpa.analysis import scenarios
from fishrpa.analysis.outlook.recovery import lifted_capacity, unaided_recovery
from fishrpa.assessment import conclusions
from fishrpa.report.exhibits import outlook
from fishrpa.report.page import Page, formats
from fishrpa.report.page.tables import by_population

page = Page("element_20", species, overrides, written_for="established")
model = page.model

# %%
populations = scenarios.populations(model)
climbs = scenarios.each(populations, analysis.recovery)
threats_removed = scenarios.each(populations, analysis.recovery, "lifted")
records = {label: assess(each).recovery for label, each in populations.items()}
rising = {label: each for label, each in climbs.items() if conclusions.varies(each.reached)}
room = scenarios.each(populations, lifted_capacity)

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.recovery.time(model) }}
# {% endcall %}

# %% language="prose"
# {{ ref("times") }} gives the time to recovery under the status quo and with each of the
# {{ link("element_19", "measures") }} ({ref}`methods <methods-recovery>`).
# {% if model.parameters.populations %}
#
# {% endif %}
# {% call(model, label) say.phrases.each(populations) %}
#   {% set unaided = climbs[label].isel(measure=0) %}
#   {% if records[label].is_hypothetical %}
#     These simulations start from {{ say.phrases.start(model) }}, and do not describe the
#     population as it is.
#   {% endif %}
#   {% if records[label].is_hypothetical and records[label].reason == "decline" %}
#     They have the carrying capacity of the present population, so their numbers can pass the
#     target, but they do not recover while that capacity falls.
#   {% endif %}
#   {% if unaided.median_years is known %}
#     Without a measure, half of the simulations reach the target within
#     {{ unaided.median_years | years(model) }}, but it takes
#     {{ unaided.years_for_95_percent | years(model) }} for 95% to do so.
#   {% endif %}
#   {% if label in rising %}
#     {{ say.phrases.figure("climb", rising, label) }} shows the effect of each measure.
#   {% endif %}
#   {% if records[label].verdict != "unknown" %}
#     With threats removed, there is no fishing and no decline, and carrying capacity rises to
#     {{ room[label] | rough }} {{ model | adults }} if it is now lower. That is a scenario, and not
#     a forecast.
#   {% endif %}
# {% endcall %}

# %%
now = scenarios.each(populations, analysis.status)
page.figures(
    "climb",
    {label: outlook.recovery_figure(climbs[label], now[label]) for label in rising},
    {
        label: f"""Simulated adult {page.name} under each measure, from
        {page.say.phrases.start(each)}, with {page.say.phrases.catastrophes(each)}."""
        for label, each in populations.items()
    },
    alt="Median adult numbers, and the share of runs that have recovered, year by year.",
)
page.table(
    "times",
    by_population(
        {k: outlook.recovery_table(climbs[k], threats_removed[k], records[k]) for k in populations}
    ),
    f"""Time to recovery at the best estimates, from a start in {formats.adults(model.parameters)}.
    The last column counts adults alone, and says nothing of their trend.""",
)

# %%
arriving = {
    label: unaided_recovery(each)
    for label, each in populations.items()
    if climbs[label].median_years[0].notnull() and len(each.parameters.catastrophes.rates) > 1
}

# %% language="prose"
# {% if arriving %}
#   More frequent catastrophes bring more setbacks on the way to the same target
#   ({{ ref("unaided_times") }}).
# {% endif %}

# %%
if arriving:
    period = model.parameters.catastrophes.period
    page.table(
        "unaided_times",
        outlook.unaided_table(arriving),
        f"Time to the target without measures, by catastrophe rate per {period}.",
    )

# %%
page.end()
