# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Habitat (element 14)

# %% tags=["parameters"]
species = "reed_darter"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import conclusions, scenarios
from fishrpa.report.exhibits import habitat
from fishrpa.report.page import Page

page = Page("element_14", species, overrides, written_for="established")
model = page.model

# %%
populations = scenarios.populations(model)
with_area = {
    k: each for k, each in populations.items() if conclusions.habitat(each) != "no_weights"
}
needed = scenarios.each(with_area, analysis.area_needed)

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.habitat.finding(model) }}
# {% endcall %}

# %%
viable = scenarios.viable(with_area)  # with any decline halted
cases = scenarios.viable(scenarios.with_headlines(with_area))
areas = scenarios.each(cases, analysis.area_needed)

# %% language="prose"
# {% if with_area %}
#   {% call(model, label) say.phrases.each(with_area, always=false) %}
#     {{ say.habitat.method(viable[label]) }}
#   {% endcall %}
#   {% if cases | length > 1 %}
#     {{ ref("areas") }} applies that density to the {{ link("element_12", "recovery target") }},
#     and {{ ref("supply") }} to the targets for other risks and catastrophe rates.
#   {% else %}
#     {{ ref("supply") }} applies that density to the {{ link("element_12", "targets") }} for each
#     risk and catastrophe rate.
#   {% endif %}
#   An area counts quantity only: it supposes that every hectare is suitable and connected.
#
#   {% call(model, label) say.phrases.each(with_area) %}
#     {{ say.target.supposed_growth(model) }}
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
        page.table("areas", table, f"Minimum area for population viability of {page.name}.")
    else:
        page.download("areas", table, "the area, with the numbers behind it.")
    page.figure(
        "supply",
        habitat.area_figure(scenarios.each(cases, analysis.mvp), areas),
        f"Minimum area for population viability, by catastrophe rate per {period} and risk.",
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
