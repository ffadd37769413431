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
from fishrpa.analysis.growth import unit_mortalities
from fishrpa.errors import UnattainableError
from fishrpa.fitting import fit_listed
from fishrpa.report.exhibits import fits, life_cycle, life_history, sources
from fishrpa.report.page import Page
from fishrpa.report.page.markup import escape

page = Page("element_03", species, overrides)
model = page.model

# %%
every_morph = inputs.with_all_morphs(model)
by_age = analysis.life_table(model).isel(morph=-1).dropna("age")
maturing = by_age.where(by_age.maturity >= by_age.maturity.max() / 2, drop=True).isel(age=0)

# %% magic_args="finding" language="prose"
# {{ say.life_history.finding(model) }}

# %% language="prose"
# ## Vital rates
#
# {{ ref("parameters") }} gives the life history with its sources, and {{ ref("rates") }} the
# schedules that follow from equations {eq}`eq-growth` and {eq}`eq-mortality`. A typical female
# matures at age {{ maturing.age }} and {{ maturing.length | number }} mm, when she lays about
# {{ maturing.fecundity | rough }} eggs. At age {{ by_age.age[-1] }} she lays
# {{ by_age.fecundity[-1] | rough }}. Yearly survival is {{ by_age.survival[0] | fixed(2) }} at age
# 1 and {{ by_age.survival[-1] | fixed(2) }} at the last age.
# {{ say.life_history.caveat(model) }}

# %%
equal_shares = "" if every_morph is model else "The morphs are given equal shares of age 1."
page.table(
    "parameters",
    sources.value_table(inputs.life_history_values(model)),
    f"Life-history parameters of {page.name}. {page.say.captions.status()}",
)
page.figure(
    "rates",
    life_history.rates_figure(every_morph, analysis.life_table(every_morph)),
    f"The life history of {page.name} in an average year. {equal_shares}",
    alt="Six panels: length, weight, fecundity, maturity, survival and share of fish by age.",
)

# %% language="prose"
# {{ say.life_history.surveys(model) }}

# %%
for number, survey in enumerate(model.parameters.surveys, start=1):
    try:
        fit = fit_listed(model.parameters, survey)
    except UnattainableError as error:
        page.text(page.say.life_history.survey_unfitted(survey.kind, error))
        continue
    name, caption = f"survey_{number}", page.say.life_history.survey_caption(survey.kind)
    page.text(page.say.life_history.survey_fitted(name, survey.kind, fit))
    page.figure(name, fits.fit_figure(fit), escape(fit.description))
    page.table(f"{name}_fit", fits.fit_table(fit), caption)

# %%
per_adult = analysis.per_adult(model)

# %% language="prose"
# ## The life cycle
#
# {% set parameters = model.parameters %}
# The model counts {{ "females" if parameters.counts == "females" else "both sexes" }} in a
# {{ parameters.census | replace("_", "-") }} census, and has
# {{ every_morph.census.stages | length }} stages ({{ ref("cycle") }}, {{ ref("matrix") }}).
# {% if parameters.first_year.stages or model.cycle.unit_mortality %}
#   Survival from egg to age 1 is {{ model.egg_survival | number }}, as the mortality schedule
#   implies.
# {% elif parameters.fishing.mortality %}
#   Survival from egg to age 1 is {{ model.egg_survival | number }}, solved for
#   λ = {{ parameters.calibration.growth_rate | value }} before fishing.
# {% else %}
#   Survival from egg to age 1 is {{ model.egg_survival | number }}, solved for
#   λ = {{ parameters.calibration.growth_rate | value }}.
# {% endif %}
# In the stable population, each adult that the model counts goes with
# {{ per_adult.juveniles | rough }} juveniles, and with {{ per_adult.fish | rough }} fish of age 1
# and older in all. A survey of all ages must be divided by that last figure before it is set
# against a target in adults.

# %%
page.figure(
    "cycle",
    life_cycle.diagram(every_morph),
    f"The life cycle. {page.say.captions.cycle()} {equal_shares}",
    alt=page.say.captions.cycle_alt(),
)
page.table(
    "matrix",
    life_history.matrix_table(every_morph),
    f"""The projection matrix by column, with its eigenvectors. Reproductive value is relative to
    the first stage. The download holds the whole matrix. {equal_shares}""",
    life_history.full_matrix(every_morph),
)

# %% language="prose"
# ## Growth states
#
# The real trend is not measured by this model, so later chapters consider four
# ({{ ref("states") }}). A declining population loses
# {{ model.parameters.growth_states.decline | share }} in three generations or ten years, whichever
# is longer, which means λ = {{ model.growth_states.declining | fixed(3) }}. A growing one has
# λ = {{ model.growth_states.growing | fixed(2) }}, and a booming one
# λ = {{ model.growth_states.booming | fixed(2) }}.

# %%
page.table(
    "states",
    life_history.states_table(scenarios.distinct(model)),
    "Generation time, egg survival and the growth rate of each state. The stable state has λ = 1.",
)
if model.cycle.unit_mortality:
    growth = analysis.yearly_growth(model)

# %% language="prose"
# {% if model.cycle.unit_mortality %}
#   Mortality here follows length at every age, so one number, $m_0$, sets the state
#   ({{ ref("mortality") }}). A value given in the file is used as it stands, and is not solved
#   again when another parameter changes. At the value in force, the yearly matrices' eigenvalues
#   have a geometric mean of {{ growth.mean_eigenvalue | fixed(3) }}, while a simulated population
#   without catastrophes {{ say.phrases.trend(growth.stochastic) }}.
# {% endif %}

# %%
if model.cycle.unit_mortality:
    page.table(
        "mortality",
        life_history.unit_mortality_table(unit_mortalities(model)),
        """Mortality at a length of 1 mm (mm per year) in each growth state, as used and as solved
        afresh, with the three growth rates that the value used gives.""",
    )

# %%
fluctuation = analysis.fluctuation(model)

# %% language="prose"
# ## Good years and bad
#
# {{ ref("variation") }} shows how far one year can differ from the next. Even without catastrophes,
# adult numbers after {{ model.parameters.simulation.years }} years have a CV of
# {{ fluctuation.adult_cv | fixed(2) }}.
# {% if model.density.acts %}
#   {{ model.parameters.density.form | value }} density dependence pulls numbers back: in an empty
#   habitat, egg survival is {{ model.density.ceiling | rough }} times its usual value.
# {% else %}
#   Without density dependence nothing pulls numbers back, so that spread grows with time.
# {% endif %}
# The model has {{ say.phrases.catastrophes(model) }}, a yearly chance of
# {{ model.catastrophe_chance() | share }}.

# %%
page.figure(
    "variation",
    life_history.variation_figure(every_morph, analysis.rate_distributions(every_morph)),
    """Simulated yearly variation in the vital rates, and the forces that act beside it. Violins
    hold 99% of years, with the median and the middle half marked.""",
    alt="Distributions of the yearly vital rates by age.",
)

# %%
page.end()
