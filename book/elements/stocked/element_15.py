# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Chance of recovery (element 15)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import programmes, scenarios
from fishrpa.report.exhibits import stocking
from fishrpa.report.page import Page

page = Page("element_15", species, overrides, written_for="stocked")
model = page.model

# %%
names = programmes.unfished(model)
if names:
    outcomes = analysis.scenario_outcomes(model, names)

# %% magic_args="finding" language="prose"
# {{ say.stocking.probability(model) }}

# %% language="prose"
# {% if names %}
#   ## The scenarios
#
#   {{ ref("outcomes") }} and {{ ref("violins") }} give the scenarios without fishing.
#   {{ say.stocking.by_group(model, names) }}
#   The spread within a scenario is mostly ignorance rather than weather, since each replicate keeps
#   its own early survival for the whole run. That is why a scenario can have a median λ above 1 and
#   still a real chance of extinction.
# {% endif %}

# %%
if names:
    page.table(
        "outcomes",
        stocking.outcome_table(outcomes),
        f"Outcomes for wild {page.name} over {model.parameters.simulation.years} years.",
        outcomes.drop_vars("growth_rate"),
    )
    page.figure(
        "violins",
        stocking.violin_figure(outcomes),
        f"Post-stocking growth rate in each scenario. {page.say.captions.violins()}",
        alt=page.say.captions.violins_alt(),
    )

# %%
if names:
    group = model.parameters.scenarios[names[0]].group
    first = [name for name in names if model.parameters.scenarios[name].group == group][:8]
    trajectories = scenarios.each(scenarios.named(model, first), analysis.stocked_trajectories)
    stop = model.parameters.stocking.years
    ends = [run.adults.sel(origin="wild", quantile=0.5, year=stop) for run in trajectories.values()]

# %% language="prose"
# {% if names %}
#   {{ ref("medians") }} follows the first {{ first | length | in_letters }} through time. As
#   stocking ends, their median runs hold {{ ends | span }} wild {{ model | adults }}. While stocked
#   fish still spawn, a failing population can look much like a lasting one, so the verdict must
#   wait until they are gone.
# {% endif %}

# %%
if names:
    page.figure(
        "medians",
        stocking.median_figure(trajectories),
        "Median number of wild adults, by scenario.",
        alt="Median trajectories of wild adults on a logarithmic scale.",
    )

# %% language="prose"
# {% if model.parameters.first_year.stages %}
#   ## Egg survival and boom years together
#
#   {{ ref("grid") }} maps the chance of success over both. Read along a row to see what a gain in
#   egg survival buys, and up a column for more frequent booms. Booms are beyond a manager's
#   control, so the bottom row is the one that a cautious plan would use.
# {% endif %}

# %%
if model.parameters.first_year.stages:
    page.figure(
        "grid",
        stocking.persistence_figure(programmes.persistence_grids(model)),
        "Probability (%) that the post-stocking λ is at least 1, at two CVs of egg survival.",
        alt="Two grids of probabilities over egg survival and boom frequency.",
    )

# %%
page.end()
