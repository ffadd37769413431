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
from fishrpa.analysis import inputs, scenarios, surveys
from fishrpa.analysis.growth import unit_mortalities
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
#   ({{ say.phrases.figures("rates", drawn) }}; {ref}`methods <methods-life-table>`).
# {% else %}
#   {{ ref("parameters") }} gives the life history with its sources, and the schedules follow from
#   equations {eq}`eq-growth` and {eq}`eq-mortality` ({{ say.phrases.figures("rates", drawn) }}).
# {% endif %}
# {{ say.life_history.caveat(model) }}
#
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
page.figures(
    "rates",
    {label: life_history.rates_figure(drawn[label], rates[label]) for label in drawn},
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
# {% call(model, label) say.phrases.each(populations) %}
#   {% set parameters = model.parameters %}
#   The model counts {{ "females" if parameters.counts == "females" else "both sexes" }} in a
#   {{ parameters.census | replace("_", "-") }} census, and has
#   {{ drawn[label].census.stages | length }} {{ "stages" if parameters.has_stages else "classes" }}
#   ({{ say.phrases.figures("cycle", drawn) }}, {{ ref("matrix") }}).
#   {{ say.life_history.first_year(model) }}
#   In the stable population, each adult that the model counts goes with
#   {{ per_adult[label].juveniles | rough }}
#   {{ "juvenile females" if parameters.counts == "females" else "juveniles" }}, and with
#   {{ per_adult[label].fish | rough }} {{ say.phrases.all_fish(model) }} of both sexes. A survey of
#   all fish must be divided by that last figure before it is set against a target in adults.
# {% endcall %}
#
# {% call(model, label) say.phrases.each(populations, always=false) %}
#   {{ say.life_history.advance(model) }}
# {% endcall %}

# %%
page.figures(
    "cycle",
    scenarios.each(drawn, life_cycle.diagram),
    f"The life cycle. {page.say.captions.cycle(model)} {equal_shares}",
    alt=page.say.captions.cycle_alt(),
)
page.table(
    "matrix",
    by_population(scenarios.each(drawn, life_history.matrix_table)),
    f"""The projection matrix by column, with its eigenvectors. Reproductive value is relative to
    the first row. The download holds the whole matrix. {equal_shares}""",
    scenarios.each(drawn, life_history.full_matrix),
)

# %% language="prose"
# ## Growth states
#
# The real trend is not measured by this model, so later chapters consider several growth states
# ({{ ref("states") }}).
# {% if model.parameters.populations %}
#
# {% endif %}
# {% call(model, label) say.phrases.each(populations) %}
#   {% set states = model.growth_states %}
#   A declining population loses {{ model.parameters.growth_states.decline | share }} in three
#   generations or ten years, whichever is longer, which means λ =
#   {{ states.declining | fixed(3) }}.
#   {% if "booming" in states %}
#     A growing one has λ = {{ states.growing | fixed(2) }}, and a booming one
#     λ = {{ states.booming | fixed(2) }}.
#   {% else %}
#     The growing and booming states need `maximum_growth_rate`.
#   {% endif %}
# {% endcall %}

# %%
page.table(
    "states",
    life_history.states_table(scenarios.distinct(model)),
    "Generation time, and the growth rate of each state. The stable state has λ = 1.",
)
by_length = {label: each for label, each in populations.items() if each.cycle.unit_mortality}
growth = scenarios.each(by_length, analysis.yearly_growth)

# %% language="prose"
# {% call(model, label) say.phrases.each(by_length) %}
#   Mortality here follows length at every age, so one number, $m_0$, sets the state
#   ({{ ref("mortality") }}). A value given in the file is used as it stands, and is not solved
#   again when another parameter changes. At the value in force, the yearly matrices' eigenvalues
#   have a geometric mean of {{ growth[label].mean_eigenvalue | fixed(3) }}, while a simulated
#   population without catastrophes {{ say.phrases.trend(growth[label].stochastic) }}.
# {% endcall %}

# %%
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
# ## Good years and bad
#
# {% call(model, label) say.phrases.each(populations) %}
#   One year can differ much from the next ({{ say.phrases.figures("variation", drawn) }}). Even
#   without catastrophes, adult numbers after {{ model.parameters.simulation.years }} years have a
#   CV of {{ fluctuation[label].adult_cv | fixed(2) }}.
#   {% if model.density.acts %}
#     {{ model.parameters.density.form | value }} density dependence pulls numbers back: in an empty
#     habitat, first-year survival is
#     {{ (model.density.factor(0) / model.density.factor(1)) | rough }} times that at capacity.
#   {% else %}
#     Without density dependence nothing pulls numbers back, so that spread grows with time.
#   {% endif %}
#   {% if model.parameters.catastrophes.period == "year" %}
#     The model has {{ say.phrases.catastrophes(model) }}.
#   {% else %}
#     The model has {{ say.phrases.catastrophes(model) }}, a yearly chance of
#     {{ model.catastrophe_chance() | share }}.
#   {% endif %}
#   {{ say.life_history.understated(model) }}
# {% endcall %}

# %%
draws = scenarios.each(drawn, analysis.rate_distributions)
page.figures(
    "variation",
    {label: life_history.variation_figure(drawn[label], draws[label]) for label in drawn},
    """Simulated yearly variation in the vital rates, and the forces that act beside it. Violins
    hold 99% of years, with the median and the middle half marked.""",
    alt="Distributions of the yearly vital rates.",
)

# %%
page.end()
