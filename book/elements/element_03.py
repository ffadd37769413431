# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Life history (element 3)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis, assess
from fishrpa.analysis import inputs, scenarios
from fishrpa.report import survey_fits
from fishrpa.report.exhibits import life_cycle, life_history, sources
from fishrpa.report.page import Page

page = Page("element_03", species, overrides, written_for="established")
model = page.model
assessment = assess(model)
life_histories = assessment.by_life_history

# %% magic_args="finding" language="prose"
# {{ say.life_history.finding(life_histories) }}

# %%
# Morphs are drawn together, unless populations already show them apart.
drawn = life_histories.models
if len(drawn) == 1:
    drawn = drawn.map(inputs.with_all_morphs)
equal_shares = "" if drawn == life_histories.models else "The morphs have equal shares of age 1."

# What survival, maturity and fecundity do the parameters give at each age or stage?
rates = drawn.map(analysis.life_table)
values = inputs.side_by_side(life_histories.ask(inputs.life_history_values))
values = sources.without_columns(values)  # those of a life table are shown in it
unmeasured = inputs.doubts(values)
tabulated = life_histories.where("parameters.life_table.rows")

# %% language="prose"
# {{ say.warnings.all(assessment) }}
#
# ## Vital rates
#
# {% if tabulated %}
#   {{ ref("life_table") }} is the life table, and {{ ref("parameters") }} gives its sources and the
#   other parameters ({ref}`methods <methods-life-table>`).
# {% else %}
#   {{ ref("parameters") }} gives the life-history parameters and their sources.
# {% endif %}
# {% for status, count in unmeasured.items() %}
#   {% if loop.first %}Of its {{ values | length | in_letters }} values,{% endif %}
#   {{ count | in_letters }} {{ "is" if count == 1 else "are" }} {{ status }}{{ separator(loop) }}
# {% endfor %}
# {% if assessment.life_history.is_illustrative %}
#   **Illustrative values describe no real fish.**
# {% endif %}
# {{ ref("rates") }} shows the vital rates that follow from them.
# {{ say.life_history.schedule(life_histories) }}

# %%
page.table(
    "life_table",
    tabulated.ask(sources.life_table),
    f"The life table of {page.name}, counted before breeding.",
)
page.table(
    "parameters",
    sources.value_table(values),
    f"Life-history parameters of {page.name}. {page.say.captions.status()}",
)
page.figure(
    "rates",
    life_history.rates_figure(drawn, rates),
    f"The vital rates of {page.name} in an average year. {equal_shares}",
    alt="A panel for each vital rate, and one for the stable structure.",
)

# %%
survey_fits.show_life_history(page)

# %% language="prose"
# ## The life cycle
#
# {% call(population) say.phrases.by_population(life_histories) %}
#   {% set parameters = population.parameters %}
#   The model counts {{ "females" if parameters.counts == "females" else "both sexes" }} once a
#   year, just {{ "before" if parameters.census == "pre_breeding" else "after" }} spawning
#   ({{ say.phrases.figures("cycle", drawn) }}, {{ ref("matrix") }}).
# {% endcall %}
# {% for group in life_histories.alike("life_history.first_year_source",
#   "parameters.calibration.growth_rate") %}
#   {% set source = group.first.life_history.first_year_source %}
#   {% set parameters = group.first.parameters %}
#   {% set survival = say.phrases.each_value(group, "life_history.first_year_survival", "number") %}
#   {% set aim %}
#     {% if parameters.calibration.growth_rate == 1 %}
#       a stable population
#     {% else %}
#       λ = {{ parameters.calibration.growth_rate | value }}
#     {% endif %}
#     {% if parameters.fishing.mortality %}before fishing{% endif %}
#   {% endset %}
#   {% call say.phrases.within(group) %}
#     {% if source == "recruits" %}
#       Fertility is known as a number of recruits, so eggs and their survival are not counted
#       apart.
#     {% elif source == "scaled_recruits" %}
#       Fertility is known as a number of recruits. To give {{ aim }}, we multiplied it by
#       {{ say.phrases.each_value(group, "life_history.fertility_factor", "number") }}.
#     {% elif source == "calibrated" %}
#       Young-of-year survival has not been measured, so we solved for the value that gives
#       {{ aim }}, which is {{ survival }}.
#     {% elif source == "mortality" %}
#       The mortality schedule implies a young-of-year survival of {{ survival }}.
#     {% else %}
#       Young-of-year survival is {{ survival }}.
#     {% endif %}
#   {% endcall %}
# {% endfor %}
# At the stable structure, the number of {{ say.phrases.older(assessment) }}, of both sexes, for
# each {{ "adult female" if assessment.parameters.counts == "females" else "adult" }} is
# {{ say.phrases.each_value(life_histories, "life_history.fish_per_adult", "rough") }}.
#
# {{ say.life_history.advance(life_histories) }}

# %%
page.figures(
    "cycle",
    drawn.map(life_cycle.diagram),
    f"The life cycle of {page.name}. {page.say.captions.life_cycle(assessment)} {equal_shares}",
    alt="A chain of circles joined by survival arrows, with fertility returning to the first.",
)
page.table(
    "matrix",
    drawn.map(life_history.matrix_table),
    f"""The projection matrix of {page.name}, column by column, with the stable structure and the
    reproductive values relative to the first row. {equal_shares}""",
    drawn.map(life_history.full_matrix),
)

# %%
# How fast can the population grow or decline, and what mortality sets each of those states?
by_growth = scenarios.distinct(model)
by_length = life_histories.where("life_history.mortality_follows_length")
mortalities = by_length.ask(analysis.unit_mortalities)

# %% language="prose"
# ## Growth and its variation
#
# {% if by_growth | length != 1 %}
#   {{ ref("states") }} gives the growth rates at which later chapters examine the population
#   ({ref}`methods <methods-growth-states>`).
# {% else %}
#   {% set states = life_histories.first.life_history.growth_states %}
#   Besides a stable population, later chapters examine
#   {% if "booming" in states %}
#     one that is declining (λ = {{ states.declining | fixed(3) }}), one that is growing
#     (λ = {{ states.growing | fixed(2) }}) and one that is booming at low density
#     (λ = {{ states.booming | fixed(2) }};
#   {% else %}
#     one that is declining (λ = {{ states.declining | fixed(3) }};
#   {% endif %}
#   {ref}`methods <methods-growth-states>`).
# {% endif %}
#
# {% call(population) say.phrases.by_population(by_length) %}
#   {% set life = population.life_history %}
#   Mortality follows length at every age, so one number, $m_0$, sets the growth rate
#   ({{ ref("mortality") }}). At the value used, the geometric mean of λ over the yearly matrices is
#   {{ life.mean_eigenvalue | fixed(3) }}, while a simulated population without catastrophes
#   {{ say.phrases.trend(life.stochastic_growth_rate) }} ({ref}`methods <methods-growth-rates>`).
# {% endcall %}

# %%
if len(by_growth) > 1:
    page.table(
        "states",
        life_history.states_table(by_growth),
        f"Generation time of {page.name}, and λ in each state other than the stable one.",
    )
page.table(
    "mortality",
    mortalities.map(life_history.unit_mortality_table),
    """Mortality at a length of 1 mm (mm per year) in each growth state, both as used and as solved
    afresh, with the three measures of population growth that the value used gives.""",
)

# %% language="prose"
# {% for group in life_histories.alike("life_history.compensates", "parameters.density.form") %}
#   {% set cv = say.phrases.each_value(group, "life_history.adult_cv", "fixed", 2) %}
#   {% call say.phrases.within(group) %}
#     {% if group.first.life_history.compensates %}
#       Environmental variation alone gives adult abundance a coefficient of variation (CV) of
#       {{ cv }}. It is damped by {{ group.first.parameters.density.form | value }} compensation,
#       which at low density multiplies young-of-year survival by
#       {{ say.phrases.each_value(group, "life_history.compensation", "rough") }}.
#     {% else %}
#       After {{ group.first.parameters.simulation.years }} years, environmental variation alone
#       gives adult abundance a coefficient of variation (CV) of {{ cv }}, and without compensation
#       that spread keeps growing.
#     {% endif %}
#   {% endcall %}
# {% endfor %}
# The simulations include
# {% call(population) say.phrases.for_each(life_histories) %}
#   {{ say.phrases.catastrophes(population) }}
# {% endcall %}.
# {{ ref("variation") }} shows these sources of variation.
# {{ say.life_history.understated(life_histories) }}

# %%
# How much do the vital rates vary from year to year?
draws = drawn.map(analysis.rate_distributions)

page.figure(
    "variation",
    life_history.variation_figure(drawn, draws),
    f"""Simulated yearly variation in the vital rates of {page.name}, and the other forces that act
    on the population. A line within a band is the median, and the band holds 95% of years.""",
    alt="Distributions of the yearly vital rates.",
)

# %%
page.end()
