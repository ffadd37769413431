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
from fishrpa import analysis
from fishrpa.analysis import inputs, scenarios
from fishrpa.analysis.abundance import surveys
from fishrpa.analysis.life_history.stochastic_growth import unit_mortalities
from fishrpa.report import survey_fits
from fishrpa.report.exhibits import life_cycle, life_history, sources
from fishrpa.report.page import Page
from fishrpa.report.page.tables import by_population

page = Page("element_03", species, overrides, written_for="established")
model = page.model

# %%
populations = scenarios.life_histories(model)
# Morphs are drawn together, unless populations already show them apart.
drawn = populations if len(populations) > 1 else scenarios.each(populations, inputs.with_all_morphs)
rates = scenarios.each(drawn, analysis.life_table)
tables = {label: each for label, each in populations.items() if each.parameters.life_table.rows}
values = inputs.side_by_side(scenarios.each(populations, inputs.life_history_values))

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.life_history.finding(model) }}
# {% endcall %}

# %% language="prose"
# {{ say.warnings.all(model) }}
#
# ## Vital rates
#
# {% if tables %}
#   {{ ref("life_table") }} is the life table, and {{ ref("parameters") }} gives its sources and the
#   other values. The schedules follow from them
#   ({{ ref("rates") }}; {ref}`methods <methods-life-table>`).
# {% else %}
#   {{ ref("parameters") }} gives the life history with its sources, and
#   {{ ref("rates") }} the schedules that follow from it.
# {% endif %}
# {{ say.life_history.caveat(model) }}
# {% if model.parameters.populations %}
#
# {% endif %}
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.life_history.schedule(model) }}
# {% endcall %}

# %%
equal_shares = "" if drawn == populations else "The morphs are given equal shares of age 1."
if tables:
    table = by_population(scenarios.each(tables, sources.life_table), len(populations) > 1)
    page.table("life_table", table, f"The life table of {page.name}, counted before breeding.")
page.table(
    "parameters",
    sources.value_table(sources.without_columns(values)),
    f"Life-history parameters of {page.name}. {page.say.captions.status()}",
)
page.figure(
    "rates",
    life_history.rates_figure(drawn, rates),
    f"The life history of {page.name} in an average year. {equal_shares}",
    alt="A panel for each vital rate, and one for the stable structure.",
)

# %%
listed = surveys.fitted(model, of_abundance=False)

# %% language="prose"
# {{ say.life_history.surveys(model, listed) }}

# %%
survey_fits.show(page, listed)

# %%
per_adult = scenarios.each(populations, analysis.per_adult)

# %% language="prose"
# ## The life cycle
#
# {% call(model, label) say.phrases.each(populations, always=false) %}
#   The model counts {{ "females" if model.parameters.counts == "females" else "both sexes" }} in a
#   {{ model.parameters.census | replace("_", "-") }} census
#   ({{ say.phrases.figures("cycle", drawn) }}, {{ ref("matrix") }}).
# {% endcall %}
# {% if model.parameters.populations %}
#
# {% endif %}
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.life_history.first_year(model) }}
#   The stable population holds {{ per_adult[label].fish | rough }}
#   {{ say.phrases.all_fish(model) }}, of both sexes, for each
#   {{ "adult female" if model.parameters.counts == "females" else "adult" }}.
# {% endcall %}
#
# {% call(model, label) say.phrases.each(populations, always=false) %}
#   {{ say.life_history.advance(model) }}
# {% endcall %}

# %%
page.figures(
    "cycle",
    scenarios.each(drawn, life_cycle.diagram),
    f"The life cycle of {page.name}. {page.say.captions.cycle(model)} {equal_shares}",
    alt=page.say.captions.cycle_alt(),
)
page.table(
    "matrix",
    by_population(scenarios.each(drawn, life_history.matrix_table)),
    f"""The projection matrix by column, with its stable structure and its reproductive values
    relative to the first row. {equal_shares}""",
    scenarios.each(drawn, life_history.full_matrix),
)

# %%
distinct = scenarios.distinct(model)
by_length = {label: each for label, each in populations.items() if each.cycle.unit_mortality}
growth = scenarios.each(by_length, analysis.yearly_growth)

# %% language="prose"
# ## Growth and its variation
#
# {% if distinct | length > 1 %}
#   {{ ref("states") }} gives the growth states that later chapters consider
#   ({ref}`methods <methods-growth-states>`).
# {% else %}
#   {% set states = (distinct.values() | first).growth_states %}
#   Besides a stable state, later chapters consider
#   {% if "booming" in states %}
#     a declining one (λ = {{ states.declining | fixed(3) }}), a growing one
#     ({{ states.growing | fixed(2) }}) and a booming one ({{ states.booming | fixed(2) }};
#   {% else %}
#     only a declining one, since the maximum growth rate is unknown
#     (λ = {{ states.declining | fixed(3) }};
#   {% endif %}
#   {ref}`methods <methods-growth-states>`).
# {% endif %}
#
# {% call(model, label) say.phrases.each(by_length) %}
#   Mortality here follows length at every age, so one number, $m_0$, sets the state
#   ({{ ref("mortality") }}). At the value used, the yearly matrices' eigenvalues have a geometric
#   mean of {{ growth[label].mean_eigenvalue | fixed(3) }}, while a simulated population without
#   catastrophes {{ say.phrases.trend(growth[label].stochastic) }}
#   ({ref}`methods <methods-growth-rates>`).
# {% endcall %}

# %%
if len(distinct) > 1:
    caption = "Generation time, and the growth rate of each state but the stable one."
    page.table("states", life_history.states_table(distinct), caption)
if by_length:
    mortalities = scenarios.each(by_length, unit_mortalities)
    page.table(
        "mortality",
        by_population(scenarios.each(mortalities, life_history.unit_mortality_table)),
        """Mortality at a length of 1 mm (mm per year) in each growth state, as used and as solved
        afresh, with the three growth rates that the value used gives.""",
    )

# %%
fluctuation = scenarios.each(populations, analysis.fluctuation)

# %% language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {% set cv = fluctuation[label].adult_cv | fixed(2) %}
#   {% if model.density.acts %}
#     Environmental stochasticity alone gives adult numbers a CV of {{ cv }}
#     ({{ ref("variation") }}), against
#     {{ model.parameters.density.form | value }} compensation that raises young-of-year survival
#     {{ (model.density.factor(0) / model.density.factor(1)) | rough }}-fold at low density.
#   {% else %}
#     Environmental stochasticity alone gives adult numbers a CV of {{ cv }} after
#     {{ model.parameters.simulation.years }} years ({{ ref("variation") }}), and without
#     compensation that
#     spread keeps growing.
#   {% endif %}
#   {% if model.parameters.catastrophes.period == "year" or not model.catastrophe_chance() %}
#     The model has {{ say.phrases.catastrophes(model) }}.
#   {% else %}
#     The model adds {{ say.phrases.catastrophes(model) }}, as a yearly chance of
#     {{ model.catastrophe_chance() | share }}.
#   {% endif %}
#   {{ say.life_history.understated(model) }}
# {% endcall %}

# %%
draws = scenarios.each(drawn, analysis.rate_distributions)
page.figure(
    "variation",
    life_history.variation_figure(drawn, draws),
    """Simulated environmental stochasticity, and the other forces that act on the population; a
    line within a band is the median, and the band holds 95% of years.""",
    alt="Distributions of the yearly vital rates.",
)

# %%
page.end()
