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
from fishrpa import analysis, assess
from fishrpa.report import survey_fits
from fishrpa.report.exhibits import abundance
from fishrpa.report.page import Page

page = Page("element_02", species, overrides)
model = page.model
assessment = assess(model)
populations = assessment.all_populations

# %% magic_args="finding" language="prose"
# {{ say.abundance.finding(populations) }}
# {% if populations.where("criteria.tested") %}
#   {{ say.summary.draft_warning(assessment) }}
# {% endif %}

# %%
# How many fish has each survey found?
estimates = populations.where("measurements.change").ask(analysis.abundance_estimates)
series = estimates.where(lambda found: found.year.size > 2)

# %% language="prose"
# {% call(population) say.phrases.by_population(populations.where("measurements.count")) %}
#   {% set count, given = population.measurements.count, population.parameters.population %}
#   {% set units = {"adults": population | adults, "fish": "fish", "kilograms": "kg"} %}
#   {% if count.source == "survey" %}
#     Abundance is that of the last year of the survey described below.
#   {% elif count.is_converted %}
#     The estimate was made as {{ given.abundance | value }} {{ units[given.counted_as] }}.
#   {% endif %}
#   {% if count.is_converted %}
#     We converted it to mature fish of both sexes with the model's stable structure and sex ratio,
#     and the interval leaves out any error in that conversion.
#   {% endif %}
# {% endcall %}
# {% if estimates %}{{ ref("estimates") }} gives each estimate.{% endif %}
# {% if series %}They are plotted in {{ say.phrases.figures("series", series) }}.{% endif %}
# {% set without_trend = populations.unless("measured_trend.is_estimated") %}
# {% call(population) say.phrases.by_population(without_trend) %}
#   {% set change = population.measurements.change %}
#   {% if change and change.ratio %}
#     The last estimate is {{ change.ratio.value | rough }} times the first, but sampling error
#     alone allows {{ change.ratio.lower | rough }} to {{ change.ratio.upper | rough }} times.
#   {% elif change %}
#     So few surveys cannot tell a lasting change from good and bad years.
#   {% endif %}
# {% endcall %}
#
# {% call(population) say.phrases.by_population(populations.where("measured_trend.is_estimated")) %}
#   {% set measured = population.measurements %}
#   {% if measured.trend_source == "estimates" %}
#     The trend is fitted to these estimates by equation {eq}`eq-trend`.
#   {% elif measured.trend_source == "survey" %}
#     The trend is fitted to the survey described below by equation {eq}`eq-trend`.
#   {% endif %}
#   {% if measured.span == "shorter" %}
#     The surveys span {{ measured.years_spanned | fixed(0) }} years, so the change over the
#     {{ measured.period | fixed(0) }} years that COSEWIC considers is an extrapolation.
#   {% elif measured.span == "much_longer" %}
#     It is a mean over {{ measured.years_spanned | fixed(0) }} years, and may hide a steeper
#     decline in the last {{ measured.period | fixed(0) }}.
#   {% endif %}
#   {% if not population.parameters.stocking and not population.trend.is_estimated %}
#     The advice rests on a lower trend that we assume, λ = {{ population.trend.rate | fixed(3) }}.
#   {% endif %}
# {% endcall %}

# %%
page.table(
    "estimates",
    estimates.map(abundance.estimates_table),
    f"Estimates of the abundance of {page.name}, as counted and as mature fish of both sexes.",
    estimates,
)
page.figures(
    "series",
    series.map(abundance.estimates_figure),
    f"Estimated abundance of {page.name}, with any 95% intervals, on a logarithmic scale.",
    alt="A point and its interval for each year that was surveyed.",
)

# %%
survey_fits.show_abundance(page, populations)

# %%
# How likely is each population to meet COSEWIC's thresholds for Endangered and Threatened?
criteria = populations.where("criteria.tested").ask(analysis.status_screen)

# %% language="prose"
# {% if criteria %}
#   ## COSEWIC's thresholds
#
#   {% if populations | length != 1 %}{{ say.abundance.screen(populations) }}{% endif %}
#   {{ ref("screen") }} compares the estimates with those of COSEWIC's quantitative criteria that
#   they can test ({ref}`methods <methods-abundance>`). This is not an assessment of status. A
#   population that meets none of these thresholds may still be at risk under other criteria, such
#   as a small range.
# {% endif %}

# %%
page.table(
    "screen",
    criteria.map(abundance.screen_table),
    f"""Estimates for {page.name} against the thresholds of COSEWIC and the IUCN, in mature fish of
    both sexes. Each probability allows for the intervals of abundance and trend. For criterion E,
    it is the probability that the true abundance and trend give a risk that reaches the
    threshold.""",
    criteria,
)

# %%
page.end()
