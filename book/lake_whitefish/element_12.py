# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Recovery target (element 12)

# %% tags=["parameters"]
species = "lake_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.analysis.viability import fitted_target
from fishrpa.report.exhibits import viability
from fishrpa.report.page import Page

page = Page("element_12", species, overrides, written_for="lake_whitefish")
model = page.model

# %%
by_share = scenarios.viable(scenarios.named(model))
small, *mixed, large = by_share.values()
adults = scenarios.across(by_share, analysis.recovery_target).adults

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(scenarios.populations(model)) %}
#   {{ say.target.finding(model) }}
# {% endcall %}
#
# If the two forms are one population, it needs {{ adults[1:-1] | span }}, depending on the share
# that becomes large-bodied.

# %% language="prose"
# {{ say.target.method(model) }}
# We did so for {{ by_share | length | in_letters }} values of $p$, of which 0 and 1 are the two
# isolated populations.
#
# ## Two life histories
#
# The small-bodied target is {{ say.phrases.compared_with(adults[0], adults[-1]) }} the large-bodied
# one ({{ ref("curves") }}, {{ ref("targets") }}). Catastrophes are counted per generation, and a
# generation lasts {{ small.generation_time | number(2) }} years in the small-bodied form against
# {{ large.generation_time | number }} in the large. So a century brings the first about
# {{ (100 * small.catastrophe_chance()) | number(2) }} catastrophes and the second
# {{ (100 * large.catastrophe_chance()) | number(2) }}. Against that, the small-bodied form rebounds
# at up to λ = {{ small.maximum_growth_rate | number }}, and the large-bodied at
# {{ large.maximum_growth_rate | number }}. The lowest target of all is {{ adults.min() | rough }},
# in the {{ adults.idxmin().item() | lower }} case.
#
# The criteria matter too.
#
# {% call(model, label) say.phrases.each(scenarios.viable(scenarios.populations(model))) %}
#   {{ say.target.choices(model) }}
# {% endcall %}

# %%
curves = scenarios.each(by_share, analysis.fitted_mvp)
targets = scenarios.each(by_share, analysis.mvp)
per_adult = scenarios.each(by_share, analysis.per_adult)
page.figure(
    "curves",
    viability.risk_figure(curves, by_rate=True),
    """Simulated risk of extinction (points) and fitted logistic curves (lines), by catastrophe rate
    and by the share $p$ that becomes large-bodied.""",
    alt="Extinction risk falls with the number of adult females, for seven mixes of the two forms.",
)
page.table(
    "targets",
    viability.target_table(targets, per_adult, ("fish",), curves),
    f"{page.say.captions.targets()} All fish are of both sexes, and go with the direct value.",
    scenarios.across(by_share, analysis.mvp),
)

# %%
fitted = [fitted_target(form) for form in (small, large)]
fish = [analysis.per_adult(form).fish for form in (small, large)]

# %% language="prose"
# ## Beside the report
#
# {cite:t}`lakewhitefish` printed 8,709 small-bodied and 2,302 large-bodied adult females for a 1%
# risk with catastrophes at 15%, from logistic curves. Ours ({{ ref("coefficients") }}) give
# {{ fitted[0] | rough }} and {{ fitted[1] | rough }} at this assessment's settings. The report's
# totals imply 2.76 and 8.34 fish of all ages for each adult female, where the stable structure here
# gives {{ fish[0] | number }} and {{ fish[1] | number }}. We could not trace the report's
# conversion, so the {{ link("element_14", "habitat chapter") }} carries both.

# %% [markdown]
# The yearly chances of catastrophe are the report's, and for mixed populations are interpolated.
# The model holds $p$ fixed, and gives it no inheritance. If $p$ responds to density or to
# competitors, the targets for mixed populations could be quite different.

# %%
page.table("coefficients", viability.fit_table(curves), page.say.captions.coefficients())

# %%
page.end()
