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
#
#   {{ ref("areas") }} applies that density to the {{ link("element_12", "recovery target") }}, and
#   {{ ref("supply") }} to the targets for other risks and catastrophe rates.
#
#   {% call(model, label) say.phrases.each(with_area) %}
#     {{ say.target.supposed_growth(model) }}
#     {{ say.habitat.present_demand(model) }}
#   {% endcall %}
# {% else %}
#   The area is the {{ link("element_12", "recovery target") }} divided by a density
#   ({ref}`methods <methods-habitat>`), and the parameter file gives nothing from which to tell one.
#   Add `life_table.weight`, or `habitat.surveyed_fish` with `habitat.available`. Until then, no
#   habitat has been shown to be enough.
# {% endif %}

# %%
if with_area:
    period = model.parameters.catastrophes.period
    page.table(
        "areas",
        habitat.area_table(scenarios.each(cases, analysis.recovery_target), areas),
        f"Area needed by a viable population of {page.name}.",
    )
    page.figure(
        "supply",
        habitat.area_figure(scenarios.each(cases, analysis.mvp), areas),
        f"Area needed, by catastrophe rate per {period} and accepted risk.",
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

# %% language="prose"
# {% if with_area %}
#   ## Limits
#
#   The area is in proportion to the target and in inverse proportion to density, so an error in
#   either passes straight through. It counts quantity only. It supposes that every hectare is
#   suitable and connected, and says nothing of the places that a single stage may depend on, such
#   as spawning grounds.
# {% endif %}

# %%
page.end()
