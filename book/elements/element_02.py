# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Abundance and trend (element 2)

# %% tags=["parameters"]
species = "lake_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.analysis.abundance import surveys
from fishrpa.report.exhibits import abundance, fits, maps
from fishrpa.report.page import Page
from fishrpa.report.page.tables import by_population, csv_table

page = Page("element_02", species, overrides)
model = page.model

# %%
populations = scenarios.populations(model)
is_named = bool(model.parameters.populations)
estimates = scenarios.each(populations, analysis.abundance_estimates)
screens = scenarios.each(populations, analysis.status_screen)
series = {label: each for label, each in estimates.items() if each.year.size > 1}
plotted = {label: each for label, each in series.items() if each.year.size > 2}
judged = {label: each for label, each in screens.items() if each.probability.count()}

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.abundance.finding(model) }}
# {% endcall %}
# {% if judged %}{{ say.summary.draft_warning(model) }}{% endif %}

# %% language="prose"
# {% if judged or series %}
#   {% call(model, label) say.phrases.each(populations) %}
#     {{ say.abundance.sources(model) }}
#     {% if label in plotted %}
#       {{ ref("estimates") }} and {{ say.phrases.figure("series", plotted, label) }} give each
#       estimate.
#     {% elif label in series %}
#       {{ ref("estimates") }} gives each estimate.
#     {% endif %}
#   {% endcall %}
# {% endif %}

# %%
if series:
    page.table(
        "estimates",
        by_population(scenarios.each(series, abundance.estimates_table), is_named),
        f"Estimates of the abundance of {page.name}, as counted and as mature fish of both sexes.",
        series,
    )
    page.figures(
        "series",
        scenarios.each(plotted, abundance.estimates_figure),
        "The estimates, with any 95% intervals, on a logarithmic scale.",
        alt="A point and its interval for each year that was surveyed.",
    )

# %%
listed = [
    (population, survey)
    for population in populations.values()
    for survey in surveys.fitted(population, of_abundance=True, patches=True)
]

# %% language="prose"
# {% if listed %}
#   ## Surveys
# {% endif %}

# %%
say = page.say.abundance
for number, (population, (kind, fit, reason)) in enumerate(listed, start=1):
    if fit is None:
        page.text(page.say.life_history.survey_unfitted(kind, reason))
        continue
    name = f"survey_{number}"
    page.text(say.survey(population, name, fit))
    page.figure(name, fits.data_figure(fit.diagnostic), say.series_caption(fit))
    page.table(f"{name}_fit", abundance.survey_table(fit), "Estimates from the survey.", fit.table)
    if fit.map:
        page.figure(f"{name}_map", maps.map_figure(fit.map), say.map_caption(fit))
        page.download(f"{name}_cells.csv", csv_table(fit.cells), "the cells of the map.")

# %% language="prose"
# {% if judged %}
#   {% if listed %}
#     ## A screen of status
#
#   {% endif %}
#   {{ ref("screen") }} is **a screen, and not a listing**: it takes only those of the criteria A2,
#   C1, D1 and E that the measurements can test, and does not judge A1, A3, A4, B, C2 or D2
#   ({ref}`methods <methods-abundance>`).
#   {% if is_named %}
#     Each population is screened alone, though a designatable unit may hold several.
#   {% endif %}
# {% endif %}

# %%
if judged:
    page.table(
        "screen",
        by_population(scenarios.each(judged, abundance.screen_table), is_named),
        f"""A screen of {page.name} against the thresholds of COSEWIC and the IUCN, in mature fish
        of both sexes, with each probability taken over the intervals of abundance and trend.""",
        judged,
    )

# %%
page.end()
