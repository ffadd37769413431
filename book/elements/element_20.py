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
from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.analysis.projections import lifted_capacity, unaided_recovery
from fishrpa.report.exhibits import outlook
from fishrpa.report.page import Page, formats
from fishrpa.report.page.tables import by_population

page = Page("element_20", species, overrides, written_for="established")
model = page.model

# %%
populations = scenarios.populations(model)
climbs = scenarios.each(populations, analysis.recovery)
lifted = {
    label: analysis.recovery(each, capacity="lifted")
    for label, each in populations.items()
    if "growing" in each.growth_states
}
room = scenarios.each(populations, lifted_capacity)

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.recovery.time(model) }}
#   {{ say.target.supposed_growth(model) }}
# {% endcall %}

# %% language="prose"
# Each run is timed until its adults first reach the target
# ({{ say.phrases.figures("climb", populations) }}, {{ ref("times") }}). A run can touch the target
# in a few good years and then fall back, so the table also gives the share that ends above it.
# Recovery needs a cause. Each of the {{ link("element_19", "measures") }} is one, in force from the
# first year, and the target is held at its value without them.
# {% if lifted %}
#   The last case supposes that whatever holds the population down is lifted. No measure is known to
#   do that, so it is a bound and not a forecast.
# {% endif %}
#
# {% call(model, label) say.phrases.each(populations) %}
#   {% set unaided = climbs[label].isel(measure=0) %}
#   Runs climb to the target from {{ say.phrases.start(model) }}.
#   {% if unaided.median_years is known %}
#     As things are, half of the runs arrive within {{ unaided.median_years | years(model) }}, but
#     it takes {{ unaided.years_for_95_percent | years(model) }} for 95% to do so.
#   {% else %}
#     As things are, most runs end before they reach it.
#   {% endif %}
#   {% if model.density.acts %}
#     With limits lifted, any decline ends, and there is room for {{ room[label] | rough }}
#     {{ model | adults }}, or for today's number if that is more.
#   {% elif label in lifted %}
#     With limits lifted, the population is put in the growing state.
#   {% endif %}
# {% endcall %}

# %%
now = scenarios.each(populations, analysis.status)
page.figures(
    "climb",
    {label: outlook.recovery_figure(climbs[label], now[label]) for label in populations},
    {
        label: f"""Simulated recovery of {page.name} under each measure, with
        {page.say.phrases.catastrophes(each)}."""
        for label, each in populations.items()
    },
    alt="Median adult numbers, and the share of runs that have recovered, year by year.",
)
page.table(
    "times",
    by_population({k: outlook.recovery_table(climbs[k], lifted.get(k)) for k in populations}),
    f"Time to the target. The start is the median number of {formats.adults(model.parameters)}.",
)

# %% language="prose"
# ## The effect of catastrophes
#
# The catastrophe rate changes both the target and the setbacks on the way to it.
# {{ ref("unaided") }} and {{ ref("unaided_times") }} give the times at each rate. If a threat that
# the model leaves out is still at work, they are too short.

# %%
by_rate = scenarios.each(scenarios.with_headlines(populations), unaided_recovery)
page.figure(
    "unaided",
    outlook.unaided_figure(by_rate),
    "Distribution of the time to the target without measures, in steps of four years.",
    alt="Histograms of recovery time for each catastrophe rate.",
)
page.table(
    "unaided_times",
    outlook.unaided_table(by_rate),
    f"""Time to the target without measures, by catastrophe rate per
    {model.parameters.catastrophes.period}. Where abundance is unknown, the start is hypothetical,
    and has no room to grow.""",
)

# %%
page.end()
