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
lower, upper = outcome.long_term_rates.quantile([0.025, 0.975])

# %% language="prose"
# {% set programme = model.parameters.stocking %}
# The programme releases about
# {% for release in programme.releases.values() %}
#   {{ release.number | value }} fish of age {{ release.age }}{{ separator(loop, last="") }}
# {% endfor %}
# each year for {{ programme.years }} years, and they survive their first months at
# {{ programme.relative_survival | share }} of the wild rate ({ref}`methods <methods-stocking>`).
# The median number of stocked {{ model | adults }} peaks at {{ stocked.max() | rough }}, and that
# of wild ones at {{ wild.max() | rough }}, in year {{ wild.idxmax() | fixed(0) }}
# ({{ ref("base") }}). In 95% of runs the long-term λ lies between {{ lower | fixed(2) }} and
# {{ upper | fixed(2) }}. For comparison, the growth rate of wild fish from the last release has a
# median of {{ outcome.median_growth_rate | fixed(3) }}. It starts from the few wild fish present
# then, and so can overstate success.
# {% if not model.parameters.population.carrying_capacity and upper > 1 %}
#   Without compensation, a run that grows has no ceiling, so its growth rate has meaning but its
#   later abundance has none.
# {% endif %}

# %%
page.figure(
    "base",
    stocking.base_figure(trajectories, outcome),
    f"""Simulated numbers of (a) stocked and (b) wild adult {page.name} under the planned programme,
    and (c) the long-term growth rate of all adults, which must reach 1 for success.""",
    alt="Trajectories of stocked and wild adults, and the distribution of the growth rate.",
)
page.download(
    "runs", analysis.simulate(model, replicates=200), "a sample of runs, by origin and stage."
)

# %%
page.end()
