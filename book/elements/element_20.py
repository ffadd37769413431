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
from fishrpa.report.exhibits import outlook
from fishrpa.report.page import Page

page = Page("element_20", species, overrides, written_for="established")
model = page.model
assessment = assess(model)
populations = assessment.all_populations

# How long does recovery take under the status quo, with each measure, and with threats removed?
recoveries = populations.ask(analysis.recovery)
threats_removed = populations.ask(analysis.recovery, capacity="lifted")
drawn = populations.where("recovery.is_worth_drawing").distinct(analysis.recovery)

# %% magic_args="finding" language="prose"
# {{ say.recovery.time(populations) }}

# %% language="prose"
# {{ ref("times") }} gives the results without a measure, with any of the
# {{ link("element_19", "measures") }} that lead to recovery, and with threats removed
# ({ref}`methods <methods-recovery>`).
# {% if drawn %}
#   Abundance under each measure is shown in {{ say.phrases.figures("climb", drawn) }}.
# {% endif %}
# {% call(population) say.phrases.by_population(populations.where("recovery.is_hypothetical")) %}
#   The simulations start from a hypothetical
#   {{ population.parameters.population.start_share | share }} of the target, and do not describe
#   the population as it is.
#   {% if population.recovery.reason == "decline" %}
#     Their numbers can pass the target, but they do not count as recovered while the carrying
#     capacity keeps falling.
#   {% endif %}
# {% endcall %}
# {% set timed = populations.where("recovery.has_time") %}
# {% for group in timed.alike("recovery.is_hypothetical") %}
#   {% set is_hypothetical = group.first.recovery.is_hypothetical %}
#   Without a measure, half of the {{ "hypothetical" if is_hypothetical else "simulated" }}
#   populations reach the target within
#   {% call(population) say.phrases.for_each(group, "recovery.years", is_placed=not is_hypothetical)
#   %}
#     {% set recovery = population.recovery %}
#     {{ recovery.years | years(population) }} (and it takes
#     {{ recovery.years_for_95_percent | years(population) }} for 95% to do so)
#   {% endcall %}.
# {% endfor %}
#
# {% set declining = populations.where("recovery.reason", "decline") %}
# {% if declining %}We assume that no measure halts a decline whose cause is unknown.{% endif %}
# {% call(population) say.phrases.by_population(declining.where("recovery.best_measure")) %}
#   {% set recovery = population.recovery %}
#   The best of the {{ say.recovery.kind_of_measures(population) }},
#   {{ say.recovery.measure(population, recovery.best_measure) }}, would only raise the number of
#   adults, by {{ recovery.gain_in_adults | share }}
#   {% if recovery.gain_years %}after {{ recovery.gain_years }} years{% endif %}.
# {% endcall %}
# {% set below = populations.where("recovery.verdict", "recovers", "does_not_recover") %}
# {% if below %}
#   The scenario with threats removed includes none of the measures. It only ends any
#   {% if below.where("parameters.fishing.mortality") %}existing fishing and any{% endif %}
#   decline, and raises the carrying capacity, if it is now lower, to
#   {% call(population) say.phrases.for_each(below, is_placed=true) %}
#     {{ population.recovery.capacity_with_threats_removed | rough }} {{ population | adults }}
#   {% endcall %}.
#   It is not a forecast.
# {% endif %}

# %%
page.figures(
    "climb",
    drawn.ask(analysis.recovery).map(outlook.recovery_figure, drawn.ask(analysis.status)),
    f"""Median simulated abundance of {page.name} under each measure, against the recovery target.
    The band holds the central 50% of simulations.""",
    alt="A panel for each measure, with median adult numbers and the target, year by year.",
)
page.table(
    "times",
    recoveries.map(outlook.recovery_table, threats_removed, populations.get("recovery")),
    f"""Time to recovery of {page.name} at the best estimates. The last column counts adults alone,
    and says nothing of their trend.""",
)

# %%
# How much longer does it take when catastrophes are more frequent?
recovering = populations.where("recovery.has_time").where("parameters.catastrophes.other_rates")
by_catastrophe_rate = recovering.distinct(analysis.unaided_recovery).ask(analysis.unaided_recovery)

# %% language="prose"
# {% if by_catastrophe_rate %}
#   More frequent catastrophes bring more setbacks on the way to the same target
#   ({{ ref("unaided_times") }}).
# {% endif %}

# %%
if by_catastrophe_rate:
    page.table(
        "unaided_times",
        outlook.unaided_table(by_catastrophe_rate),
        f"""Time for {page.name} to reach the target without measures, by catastrophe rate per
        {model.parameters.catastrophes.period}.""",
    )

# %%
page.end()
