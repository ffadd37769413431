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
from fishrpa.analysis import inputs, programmes, surveys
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
# ## Vital rates
#
# {% if model.parameters.life_table.rows %}
#   A population that is yet to be founded has no life history of its own, so its life table is
#   borrowed ({{ ref("rates") }}). {{ say.life_history.schedule(model) }}
# {% else %}
#   A population that is yet to be founded has no life history of its own. Each replicate therefore
#   draws one growth curve, one weight curve and one fecundity equation from those in
#   {{ ref("curves") }}, and keeps them throughout ({ref}`methods <methods-stocking>`). Over the
#   {{ eggs_at_last_age.size }} combinations, a female of the last age lays
#   {{ eggs_at_last_age | span }} eggs. Mean yearly survival runs from {{ survival[0] | fixed(2) }}
#   at age 1 to {{ survival[-1] | fixed(2) }} at the last age ({{ ref("rates") }}).
# {% endif %}

# %%
if model.parameters.life_table.rows:
    figure = life_history.rates_figure(model, analysis.life_table(model))
    page.figure("rates", figure, f"The life history of {page.name} in an average year.")
else:
    page.table(
        "curves",
        life_history.alternatives_table(model),
        f"""The curves that stand for {page.name}, as in equation {{eq}}`eq-growth`. Sizes are in
        mm and g.""",
    )
    page.figure(
        "rates",
        life_history.alternatives_figure(model),
        """The same curves. Fecundity is averaged over the weight curves. Natural survival has a
        line for each pair of growth and weight curves.""",
        alt="Four panels of alternative growth, weight, fecundity and survival curves.",
    )

# %%
listed = surveys.fitted(model, of_abundance=False)

# %% language="prose"
# {{ say.life_history.surveys(model, listed) }}

# %%
survey_fits.show(page, listed)

# %% language="prose"
# ## The life cycle
#
# {{ ref("parameters") }} gives the remaining values, and {{ ref("cycle") }} the life cycle at their
# means. That mean matrix has λ = {{ model.growth_rate | fixed(3) }}, and the generation time is
# {{ model.generation_time | fixed(1) }} years. A replicate can fare much better or much worse than
# the mean, so the later chapters rest on simulation and not on this eigenvalue.
# {{ say.life_history.caveat(model) }}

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
    f"The life cycle at mean rates. {page.say.captions.cycle(model)}",
    alt=page.say.captions.cycle_alt(),
)

# %%
page.end()
