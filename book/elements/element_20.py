# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Time to recovery (element 20)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.analysis.projections import lifted_capacity, unaided_recovery
from fishrpa.report.exhibits import outlook
from fishrpa.report.page import Page, formats

page = Page("element_20", species, overrides)
model = page.model

# %%
climbs = analysis.recovery(model)
lifted = analysis.recovery(model, capacity="lifted")

# %% magic_args="finding" language="prose"
# {{ say.recovery.time(model) }}
# {{ say.target.supposed_growth(model) }}

# %%
unaided = climbs.isel(measure=0)
room = lifted_capacity(model)

# %% language="prose"
# Each run starts from {{ say.phrases.start(model) }}, and is timed until its adults first reach the
# target ({{ ref("climb") }}).
# {% if unaided.median_years is known %}
#   As things are, half of the runs arrive within {{ unaided.median_years | years(model) }}, but it
#   takes {{ unaided.years_for_95_percent | years(model) }} for 95% to do so ({{ ref("times") }}).
# {% else %}
#   As things are, most runs end before they reach it ({{ ref("times") }}).
# {% endif %}
# A run can touch the target in a few good years and then fall back, so the table also gives the
# share that ends above it.
#
# Recovery needs a cause. Each of the {{ link("element_19", "measures") }} is one, in force from the
# first year, and the target is held at its value without them.
# {% if model.density.acts %}
#   The last case supposes that whatever holds the population down is lifted: any decline ends, and
#   there is room for {{ room | rough }} {{ model | adults }}, or for today's number if that is
#   more.
# {% else %}
#   The last case supposes that whatever holds the population down is lifted: the population is put
#   in the growing state.
# {% endif %}
# No measure is known to do that, so it is a bound and not a forecast.

# %%
page.figure(
    "climb",
    outlook.recovery_figure(climbs, analysis.status(model)),
    f"""Simulated recovery of {page.name} under each measure, with
    {page.say.phrases.catastrophes(model)}.""",
    alt="Median adult numbers, and the share of runs that have recovered, year by year.",
)
page.table(
    "times",
    outlook.recovery_table(climbs, lifted),
    f"Time to the target. The start is the median number of {formats.adults(model.parameters)}.",
)

# %% language="prose"
# ## The effect of catastrophes
#
# The catastrophe rate changes both the target and the setbacks on the way to it.
# {{ ref("unaided") }} and {{ ref("unaided_times") }} give the times at each rate. If a threat that
# the model leaves out is still at work, they are too short.

# %%
by_rate = scenarios.each(scenarios.headline(model), unaided_recovery)
page.figure(
    "unaided",
    outlook.unaided_figure(by_rate),
    "Distribution of the time to the target without measures, in steps of four years.",
    alt="Histograms of recovery time for each catastrophe rate.",
)
page.table(
    "unaided_times",
    outlook.unaided_table(by_rate),
    """Time to the target without measures, by catastrophe rate per generation. Where abundance is
    unknown, the start is hypothetical, and has no room to grow.""",
)

# %%
page.end()
