# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Life history (element 3)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa import analysis, assess
from fishrpa.analysis import inputs
from fishrpa.analysis.stocking import programmes
from fishrpa.report import survey_fits
from fishrpa.report.exhibits import life_cycle, life_history, sources
from fishrpa.report.page import Page

page = Page("element_03", species, overrides, written_for="stocked")
model = page.model
assessment = assess(model)

# %%
# At mean rates, does a female leave enough daughters to replace herself?
daughters = model.matrix.net_reproductive_rate
replaces_herself = daughters > 1

# What are those rates? Fecundity has a value for each combination of curves.
eggs_at_last_age = model.cycle.fecundity[-1]
survival = model.cycle.rates.survival

# %% magic_args="finding" language="prose"
# {% set life = assessment.life_history %}
# {{ say.phrases.who(assessment) | capital }} matures {{ say.life_history.maturity(assessment) }}
# and has a generation time of {{ life.generation_time | fixed(1) }} years.
# {% if life.counts_eggs %}
#   Mean young-of-year survival is {{ life.first_year_survival | number }}.
# {% endif %}
# At mean vital rates, each female recruit leaves **{{ daughters | number(2) }} female recruits**
# over her life,
# {% if replaces_herself %}
#   more than the one needed to replace her.
# {% else %}
#   fewer than the one needed to replace her.
# {% endif %}

# %% language="prose"
# {{ say.warnings.all(assessment) }}
#
# {% if assessment.parameters.life_table.rows %}
#   {{ ref("rates") }} shows the vital rates that the population is assumed to have.
#   {{ say.life_history.schedule(assessment) }}
# {% else %}
#   Each simulation takes its growth, weight and fecundity from the curves in {{ ref("curves") }}
#   and {{ ref("rates") }}.
#   {% if eggs_at_last_age.size != 1 %}
#     Across the {{ eggs_at_last_age.size }} combinations of these curves, the oldest females lay
#     {{ eggs_at_last_age | span }} eggs.
#   {% endif %}
#   Mean annual survival is {{ survival[0] | fixed(2) }} at age 1
#   {% if assessment.life_history.has_plus_group %}
#     and {{ survival | last | fixed(2) }} in the oldest fish
#   {% endif %}.
# {% endif %}

# %%
if model.parameters.life_table.rows:
    figure = life_history.rates_figure(model, analysis.life_table(model))
    page.figure("rates", figure, f"The vital rates of {page.name} in an average year.")
else:
    page.table(
        "curves",
        life_history.alternatives_table(model),
        f"""Growth, weight and fecundity curves used for {page.name} (equation {{eq}}`eq-growth`).
        Lengths are in mm and weights in g, except where stated.""",
    )
    page.figure(
        "rates",
        life_history.alternatives_figure(model),
        f"""Growth, weight, fecundity and natural survival of {page.name}. Fecundity is averaged
        over the weight curves, and survival has a line for each pair of growth and weight
        curves.""",
        alt="Four panels of alternative growth, weight, fecundity and survival curves.",
    )

# %%
survey_fits.show_life_history(page)

# %% language="prose"
# {{ ref("parameters") }} gives the remaining parameters, and {{ ref("cycle") }} shows the life
# cycle. At mean vital rates and without stocking, the modelled population
# {{ say.phrases.trend(assessment.life_history.growth_rate) }}
# (λ = {{ assessment.life_history.growth_rate | fixed(3) }}).

# %%
values = inputs.life_history_values(model)
improved = inputs.life_history_values(programmes.improved(model) or model)
page.table(
    "parameters",
    sources.value_table(values, inputs.changed(values, improved)),
    f"Life-history parameters of {page.name}. {page.say.captions.status()}",
)
page.figure(
    "cycle",
    life_cycle.diagram(model),
    f"The life cycle of {page.name} at mean rates. {page.say.captions.life_cycle(assessment)}",
    alt="A chain of circles joined by survival arrows, with fertility returning to the first.",
)

# %%
page.end()
