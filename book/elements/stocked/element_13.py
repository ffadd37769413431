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
from fishrpa import analysis, assess
from fishrpa.report.exhibits import stocking
from fishrpa.report.page import Page

page = Page("element_13", species, overrides, written_for="stocked")
model = page.model
assessment = assess(model)

# %%
# Does the population grow or decline once stocking has ended?
outcome = analysis.reintroduction(model)
some_grow = assessment.stocking.interval[1] > 1
declines_slowly = outcome.long_term_growth_rate < 1 and outcome.extinction < 0.1

# How many stocked and wild adults are there in each year?
trajectories = analysis.stocked_trajectories(model)
medians = trajectories.adults.sel(quantile=0.5)
stocked_peak = medians.sel(origin="stocked").max()
wild_peak = medians.sel(origin="wild").max()
wild_peak_year = medians.sel(origin="wild").idxmax()
still_rising = wild_peak_year == model.parameters.simulation.years

# %% magic_args="finding" language="prose"
# {{ say.stocking.outlook(assessment) }}

# %% language="prose"
# {% set programme = assessment.parameters.stocking %}
# The planned programme releases about
# {% for release in programme.releases.values() %}
#   {{ release.number | value }} fish of age {{ release.age }}{{ separator(loop, last="") }}
# {% endfor %}
# each year for {{ programme.years | years(assessment) }}
# ({ref}`methods <methods-stocking>`).
# {% if programme.relative_survival == 1 %}
#   We assume that they survive as well as wild fish.
# {% else %}
#   We assume that they survive their first months at {{ programme.relative_survival | share }} of
#   the wild rate.
# {% endif %}
# In the median simulation, stocked {{ assessment | adults }} peak at {{ stocked_peak | rough }},
# {% if still_rising %}
#   and wild ones are still increasing in the final year
# {% elif wild_peak %}
#   and wild ones at {{ wild_peak | rough }} in year {{ wild_peak_year | fixed(0) }}
# {% else %}
#   and there are no wild ones
# {% endif %}
# ({{ ref("base") }}).
#
# {% if declines_slowly %}
#   The low risk of extinction is not a sign of success, since most simulated populations are still
#   declining when the projection ends.
# {% endif %}
# The long-term λ is {{ assessment.stocking.interval | fixed_span(2) }} in 95% of simulations.
# {% if some_grow and not assessment.parameters.population.carrying_capacity %}
#   The model has no carrying capacity, so in simulations that grow, the growth rate is meaningful
#   but the eventual abundance is not.
# {% endif %}
# The growth rate of wild fish alone, measured from the last release, has a median of
# {{ assessment.stocking.post_stocking_growth_rate | fixed(3) }}. We give it only for comparison,
# because it starts from the few wild fish present at that time and so can overstate success.

# %%
page.figure(
    "base",
    stocking.base_figure(trajectories, outcome),
    f"""Simulated numbers of (a) stocked and (b) wild adult {page.name} under the planned programme,
    and (c) the long-term growth rate of all adults, which must reach 1 for success.""",
    alt="Trajectories of stocked and wild adults, and the distribution of the growth rate.",
)
page.download(
    "runs", analysis.simulate(model, replicates=200), "200 simulations, by origin and stage."
)

# %%
page.end()
