# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Outlook (element 13)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report.exhibits import stocking
from fishrpa.report.page import Page

page = Page("element_13", species, overrides, written_for="stocked")
model = page.model

# %%
outcome = analysis.reintroduction(model)
trajectories = analysis.stocked_trajectories(model)

# %% magic_args="finding" language="prose"
# {{ say.stocking.outlook(model) }}

# %%
stocked = trajectories.adults.sel(origin="stocked", quantile=0.5)
wild = trajectories.adults.sel(origin="wild", quantile=0.5)
lower, upper = outcome.growth_rate.quantile([0.025, 0.975])

# %% language="prose"
# {% set programme, simulation = model.parameters.stocking, model.parameters.simulation %}
# The programme releases about
# {% for release in programme.releases.values() %}
#   {{ release.number | value }} fish of age {{ release.age }}{{ separator(loop, last="") }}
# {% endfor %}
# each year for {{ programme.years }} years, and they survive their first months at
# {{ programme.relative_survival | share }} of the wild rate ({ref}`methods <methods-stocking>`). We
# followed {{ simulation.replicates | fixed(0) }} replicates for {{ simulation.years }} years.
#
# In the median run, stocked {{ model | adults }} peak at {{ stocked.max() | rough }} in year
# {{ stocked.idxmax() | fixed(0) }}, and wild ones at {{ wild.max() | rough }} in year
# {{ wild.idxmax() | fixed(0) }} ({{ ref("base") }}). Across replicates, 95% of the post-stocking
# growth rates lie between {{ lower | fixed(2) }} and {{ upper | fixed(2) }}.

# %%
page.figure(
    "base",
    stocking.base_figure(trajectories, outcome),
    f"""Simulated numbers of stocked and of wild {page.name}, and the growth rate after stocking
    ends.""",
    alt="Trajectories of stocked and wild adults, and the distribution of the growth rate.",
)
page.download(
    "runs", analysis.simulate(model, replicates=200), "a sample of runs, by origin and stage."
)

# %% language="prose"
# ## Limits
#
# Stocked fish go on spawning for some years after the last release, and their offspring count as
# wild. The post-stocking growth rate therefore flatters a failing population a little.
# {% if not model.density.acts %}
#   The model has no density dependence, so a run that grows soon reaches numbers that no lake could
#   hold. Its growth rate is meaningful, but its abundance is not, and the figures in this part are
#   cut off accordingly.
# {% endif %}

# %%
page.end()
