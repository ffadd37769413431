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
from fishrpa import analysis
from fishrpa.analysis import inputs
from fishrpa.analysis.abundance import surveys
from fishrpa.analysis.stocking import programmes
from fishrpa.report import survey_fits
from fishrpa.report.exhibits import life_cycle, life_history, sources
from fishrpa.report.page import Page

page = Page("element_03", species, overrides, written_for="stocked")
model = page.model

# %%
eggs_at_last_age = model.cycle.fecundity[-1]  # for each combination of curves
survival = model.cycle.rates.survival

# %% magic_args="finding" language="prose"
# {{ say.stocking.life_history(model) }}

# %% language="prose"
# {{ say.warnings.all(model) }}
#
# {% if model.parameters.life_table.rows %}
#   {{ ref("rates") }} shows the vital rates that the population is assumed to have.
#   {{ say.life_history.schedule(model) }}
# {% else %}
#   Each run takes its growth, weight and fecundity from the curves in {{ ref("curves") }} and
#   {{ ref("rates") }}.
#   {% if eggs_at_last_age.size > 1 %}
#     Over their {{ eggs_at_last_age.size }} combinations, the oldest females lay
#     {{ eggs_at_last_age | span }} eggs.
#   {% endif %}
#   Mean yearly survival is {{ survival[0] | fixed(2) }} at age 1.
#   {% if model.cycle.plus_group %}
#     In the oldest fish it is {{ survival[-1] | fixed(2) }}.
#   {% endif %}
# {% endif %}

# %%
if model.parameters.life_table.rows:
    figure = life_history.rates_figure(model, analysis.life_table(model))
    page.figure("rates", figure, f"The life history of {page.name} in an average year.")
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
listed = surveys.fitted(model, of_abundance=False)

# %% language="prose"
# {{ say.life_history.surveys(model, listed) }}

# %%
survey_fits.show(page, listed)

# %% language="prose"
# {{ ref("parameters") }} gives the remaining parameters. The matrix of mean rates
# ({{ ref("cycle") }}) has λ = {{ model.growth_rate | fixed(3) }} and a generation time of
# {{ model.generation_time | fixed(1) }} years.

# %%
values = inputs.life_history_values(model)
improved = inputs.life_history_values(programmes.improved(model) or model)
page.table(
    "parameters",
    sources.value_table(values, inputs.changed(values, improved)),
    f"Other life-history parameters of {page.name}. {page.say.captions.status()}",
)
page.figure(
    "cycle",
    life_cycle.diagram(model),
    f"The life cycle of {page.name} at mean rates. {page.say.captions.cycle(model)}",
    alt=page.say.captions.cycle_alt(),
)

# %%
page.end()
