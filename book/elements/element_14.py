# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Habitat (element 14)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis, assess
from fishrpa.analysis import scenarios
from fishrpa.report.exhibits import habitat
from fishrpa.report.page import Page

page = Page("element_14", species, overrides, written_for="established")
model = page.model

# %%
populations = scenarios.populations(model)
with_area = {
    k: each for k, each in populations.items() if assess(each).habitat.verdict != "no_weights"
}
needed = scenarios.each(with_area, analysis.area_needed)

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.habitat.finding(model) }}
# {% endcall %}

# %%
viable = scenarios.at_target(with_area)  # unfished, and with any decline halted
cases = scenarios.at_target(scenarios.with_headlines(with_area))
sizes = {label: analysis.mvp(each, ceiling=True) for label, each in cases.items()}
areas = scenarios.each(cases, analysis.area_needed)

# %% language="prose"
# {% if with_area %}
#   {% call(model, label) say.phrases.each(with_area, always=false) %}
#     {{ say.habitat.method(viable[label]) }}
#   {% endcall %}
#   {% if cases | length > 1 %}
#     {{ ref("areas") }} applies that density to the {{ link("element_12", "recovery target") }},
#     and {{ ref("supply") }}, for comparison, to minimum viable populations at the best estimates.
#     {{ say.summary.recalibration(model) }}
#   {% else %}
#     For comparison, {{ ref("supply") }} applies that density to the
#     {{ link("element_12", "minimum viable population") }} for each risk and catastrophe rate.
#   {% endif %}
#   An area counts quantity only: it supposes that every hectare is suitable and connected.
#
#   {% call(model, label) say.phrases.each(with_area) %}
#     {{ say.habitat.present_demand(model) }}
#   {% endcall %}
# {% else %}
#   The area is the {{ link("element_12", "recovery target") }} divided by a density
#   ({ref}`methods <methods-habitat>`), and no density is known. Until the fish have been weighed,
#   or
#   counted in a known area, no habitat has been shown to be enough.
# {% endif %}

# %%
if with_area:
    period = model.parameters.catastrophes.period
    table = habitat.area_table(scenarios.each(cases, analysis.recovery_target), areas)
    if len(cases) > 1:
        page.table("areas", table, f"The area needed for the recovery target of {page.name}.")
    else:
        page.download("areas", table, "the area, with the numbers behind it.")
    page.figure(
        "supply",
        habitat.area_figure(sizes, areas),
        f"""Minimum area for population viability (MAPV) at the best estimates, by catastrophe rate
        per {period} and risk.""",
        alt="The area needed for each target, on a logarithmic scale.",
    )

# %%
daily = {
    label: analysis.daily_area(each, float(needed[label].adults))
    for label, each in viable.items()
    if each.parameters.habitat.method == "daily"
}

# %% language="prose"
# {% if daily %}
#   That demand changes through a life and through a year
#   ({{ say.phrases.figures("daily", daily) }}).
# {% endif %}

# %%
page.figures(
    "daily",
    scenarios.each(daily, habitat.daily_figure),
    "Area in use by a viable population, day by day.",
)

# %%
page.end()
