# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Time to recovery (element 20)

# %% tags=["parameters"]
species = "reed_darter"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import conclusions, scenarios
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
rising = {label: each for label, each in climbs.items() if conclusions.varies(each.reached)}
room = scenarios.each(populations, lifted_capacity)

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.recovery.time(model) }}
#   {{ say.target.supposed_growth(model) }}
# {% endcall %}

# %% language="prose"
# {{ ref("times") }} gives the time to the target as things are and under each of the
# {{ link("element_19", "measures") }} ({ref}`methods <methods-recovery>`).
# {% if model.parameters.populations %}
#
# {% endif %}
# {% call(model, label) say.phrases.each(populations) %}
#   {% set unaided = climbs[label].isel(measure=0) %}
#   {% if unaided.median_years is known %}
#     As things are, half of the runs arrive within {{ unaided.median_years | years(model) }}, but
#     it
#     takes {{ unaided.years_for_95_percent | years(model) }} for 95% to do so
#     ({{ say.phrases.figure("climb", rising, label) }}).
#   {% elif label in rising %}
#     As things are, most runs end before they reach the target
#     ({{ say.phrases.figure("climb", rising, label) }}).
#   {% else %}
#     With or without a measure, most runs end before they reach the target.
#   {% endif %}
#   {% if model.density.acts %}
#     The case with limits lifted is a bound, in which any decline ends and there is room for at
#     least {{ room[label] | rough }} {{ model | adults }}.
#   {% elif label in lifted %}
#     The case with limits lifted is a bound, in which the population is in the growing state.
#   {% endif %}
# {% endcall %}

# %%
now = scenarios.each(populations, analysis.status)
page.figures(
    "climb",
    {label: outlook.recovery_figure(climbs[label], now[label]) for label in rising},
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
    f"Time to the target, from a start given as the median of {formats.adults(model.parameters)}.",
)

# %%
arriving = {
    label: unaided_recovery(each)
    for label, each in populations.items()
    if climbs[label].median_years[0].notnull() and len(each.parameters.catastrophes.rates) > 1
}

# %% language="prose"
# {% if arriving %}
#   Catastrophes change both the target and the setbacks on the way to it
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
