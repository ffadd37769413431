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
import pandas as pd
from fishrpa import analysis, assess
from fishrpa.analysis import scenarios
from fishrpa.assessment import Populations
from fishrpa.report.exhibits import viability
from fishrpa.report.page import Page, formats

page = Page("element_12", species, overrides, written_for="lake_whitefish")
model = page.model
assessment = assess(model)
populations = assessment.all_populations
published = assessment.published

forms = populations.with_scenarios
large, small = forms.by_label["Large-bodied"], forms.by_label["Small-bodied"]

# How many adults keep the risk of extinction to the accepted level, given uncertain parameters?
targets = forms.ask(analysis.recovery_target)

# %% magic_args="finding" language="prose"
# {{ say.target.finding(populations) }}
# {% if not populations.labels %}This finding is for the large-bodied form.{% endif %}

# %% language="prose"
# {{ say.target.method(populations) }} The targets correspond to {{ large.target.fish | rough }}
# large-bodied and {{ small.target.fish | rough }} small-bodied fish of age 1 and older, of both
# sexes.
# {% if large.target.reason == "ranges" and small.target.reason == "ranges" %}
#   Both allow for uncertainty in the parameters. If the best estimates were exact,
#   {{ large.target.at_best_estimates | rough }} large-bodied and
#   {{ small.target.at_best_estimates | rough }} small-bodied adult females would be enough, but the
#   risks at those sizes are {{ large.target.averaged_risk | risk }} and
#   {{ small.target.averaged_risk | risk }} when averaged over the ranges of the parameters.
# {% else %}
#   {{ say.target.predictive(populations) }}
# {% endif %}
# The rest of this chapter gives the minimum viable population (MVP) at the best estimates, which
# serves only to compare assessments and assumptions.

# %%
# What is the MVP as the proportion of large-bodied recruits, p, goes from 0 to 1?
# We read it from the simulations themselves, and the report from a curve fitted to them.
by_share = Populations.of(scenarios.viable(scenarios.named(model)))
sizes = by_share.ask(analysis.mvp)
curves = by_share.ask(analysis.fitted_mvp)

rate, risk = model.parameters.catastrophes.rate, model.parameters.viability.risk
mvps = sizes.joined("scenario").sel(catastrophe_rate=rate, risk=risk)
fitted = curves.joined("scenario").adults.sel(catastrophe_rate=rate, risk=risk).to_series()
large_fitted, small_fitted = fitted["Large-bodied"], fitted["Small-bodied"]
curves_understate = large_fitted < large.mvp.adults and small_fitted < small.mvp.adults

# %%
# How close is each form to the report's Table 4, at each catastrophe rate and risk?
NAMES = {"Large-bodied": "p100", "Small-bodied": "p0"}
ours = pd.DataFrame({label: sizes[label].adults.to_series() for label in NAMES})
columns = [f"cat{100 * each:g}.risk{100 * accepted:g}" for each, accepted in ours.index]
theirs = pd.DataFrame(
    {label: [published.get(f"mvp.{p}.{each}") for each in columns] for label, p in NAMES.items()},
    ours.index,
    dtype=float,
)
widest_gaps = (ours / theirs - 1).abs().max(axis=1).groupby("risk").max()
is_closer_at_5 = widest_gaps.get(0.05, 1) < min(widest_gaps.get(0.01, 0), 0.1)

# How many fish of both sexes go with each adult female?
large_ratio, small_ratio = (form.mvp.fish / form.mvp.adults for form in (large, small))

# %% language="prose"
# ## Beside the report
#
# {% set large_in_report = published["mvp.p100.cat15.risk1"] %}
# {% set small_in_report = published["mvp.p0.cat15.risk1"] %}
# The report's MVP is {{ large_in_report | value }} adult females for the large-bodied form and
# {{ small_in_report | value }} for the small-bodied, at a 1% risk with catastrophes at 15% per
# generation {cite:p}`lakewhitefish`. Our large-bodied MVP is
# {{ say.phrases.compared_with(large.mvp.adults, large_in_report) }} its value, and our small-bodied
# MVP is {{ say.phrases.compared_with(small.mvp.adults, small_in_report) }} it. The report read its
# MVPs from logistic curves, whereas we read ours from the simulations themselves
# ({{ ref("curves") }}). Logistic curves fitted to our simulations give {{ large_fitted | rough }}
# and {{ small_fitted | rough }}.
# {% if curves_understate %}
#   They fall away too quickly where extinction is rare, and so understate both MVPs.
# {% endif %}
# Their result also depends on the sizes to which they are fitted, which the report does not list.
# {% if is_closer_at_5 %}
#   The two assessments are closer at a 5% risk ({{ ref("criteria") }}), which suggests that they
#   differ in estimating the tail more than in the biology.
# {% else %}
#   {{ ref("criteria") }} extends the comparison to the other criteria.
# {% endif %}
#
# As fish of both sexes from age 1, the report's MVPs are 19,200 and 24,000, and ours are
# {{ large.mvp.fish | rough }} and {{ small.mvp.fish | rough }}. Its totals imply
# {{ published["fish_per_adult_female.large"] | value }} fish for each large-bodied adult female and
# {{ published["fish_per_adult_female.small"] | value }} for each small-bodied one, where our stable
# age structures give {{ large_ratio | number }} and {{ small_ratio | number }}. We could not trace
# its conversion, and the choice bears on
# {{ link("element_13", "whether the large form is above its target") }}.

# %%
page.figure(
    "curves",
    viability.risk_figure(curves, by_rate=True, targets=sizes),
    """(a) Simulated risk of extinction (points) and fitted logistic curves (lines) for each form of
    Lake Whitefish alone; diamonds mark the minimum viable population (MVP), as read from the
    simulations. (b) The MVP by nominal catastrophe rate and by the proportion $p$ that becomes
    large-bodied.""",
    alt="Risk falls with the number of adult females, and the MVP with the large-bodied share.",
)
criteria = ours.index.to_frame(name=["Catastrophe rate", "Risk"]).map(formats.share)
for label in NAMES:
    criteria[f"{label}, report"] = [formats.fixed(each, 0) for each in theirs[label]]
    criteria[f"{label}, here"] = [formats.rough(each) for each in ours[label]]
page.table(
    "criteria",
    criteria,
    """Minimum viable population of each form at the best estimates, in adult females, by nominal
    catastrophe rate per generation and accepted risk of extinction.""",
    sizes.joined("scenario").sel(scenario=list(NAMES)),
)

# %%
large_life, small_life = large.life_history, small.life_history
large_chance, small_chance = large_life.catastrophe_chance, small_life.catastrophe_chance
large_per_century, small_per_century = 100 * large_chance, 100 * small_chance


def mvp_at(label: str, morph: str, chance: float) -> float:
    """A form's MVP at another yearly chance of catastrophe."""
    changes = {f"morphs.{morph}.catastrophe_chances": [[rate, chance]]}
    changed = by_share.models[label].with_values(changes | {"catastrophes.other_rates": []})
    return analysis.mvp(changed).adults.sel(risk=risk).item()


if rate:
    # Would the small form still need more adults if the two exchanged their chances of catastrophe?
    small_if_rare = mvp_at("Small-bodied", "small", large_chance)
    large_if_frequent = mvp_at("Large-bodied", "large", small_chance)
    order_reverses = small_if_rare < large.mvp.adults < small.mvp.adults < large_if_frequent

    # What do the report's yearly chances come to per generation, and does the difference matter?
    large_per_generation = large_chance * large_life.generation_time
    small_per_generation = small_chance * small_life.generation_time
    at_true_rate = mvp_at("Large-bodied", "large", rate / large_life.generation_time)
    printed_is_cautious = at_true_rate < large.mvp.adults

# %% language="prose"
# {% if rate %}
#   ## Why the forms need different numbers
#
#   The small-bodied MVP is {{ say.phrases.compared_with(small.mvp.adults, large.mvp.adults) }} the
#   large-bodied one, and the way that catastrophes are counted bears on that. Their rate is set per
#   generation, and a generation lasts {{ small_life.generation_time | number(2) }} years in the
#   small form against {{ large_life.generation_time | number }} in the large. A century therefore
#   brings about {{ small_per_century | number(2) }} catastrophes to the first and
#   {{ large_per_century | number(2) }} to the second, although they live in the same lake. To
#   separate that convention from the biology, we exchanged their yearly chances. In that trial
#   alone, the MVP of the small form is {{ small_if_rare | rough }} adult females, and that of the
#   large form {{ large_if_frequent | rough }}.
#   {% if order_reverses %}
#     At either chance the small form needs fewer adults, so its higher MVP comes wholly from the
#     convention. Its own life history works in its favour, since a quick rebound leaves less time
#     in which a second die-off can finish the work of the first.
#   {% endif %}
#   If die-offs are events of the whole lake, one yearly chance should apply to both forms, and
#   nothing tells us which. These trials thus show how much the assumption matters, and do not
#   justify a lower target for either.
#
#   ## The nominal catastrophe rate
#
#   The report prints yearly chances of 1.7% for the large form and 5.2% for the small, and calls
#   both 15% per generation. Multiplied by our generation times, the chances used here come to
#   {{ large_per_generation | percent(1) }} and {{ small_per_generation | percent(1) }} per
#   generation. At a true {{ rate | share }}, the large-bodied MVP would be
#   {{ at_true_rate | number }} adult females, against {{ large.mvp.adults | number }}.
#   {% if printed_is_cautious %}
#     We keep the printed chances, because they give the more cautious target and keep our results
#     comparable with the report's. Wherever this part names a rate per generation, it is that
#     nominal one.
#   {% endif %}
# {% endif %}

# %%
# If the forms are one population, which mixture needs the fewest adults?
as_one = mvps.adults.to_series().drop(list(NAMES))
most, fewest = as_one.max(), as_one.min()
best = by_share.by_label[as_one.idxmin()]

small_needs_more = small.mvp.adults > large.mvp.adults
first_tenth_does_most = small_needs_more and as_one.iloc[0] < 0.6 * small.mvp.adults
mixture_needs_fewest = (
    small_needs_more
    and fewest < large.mvp.adults
    and best.life_history.maximum_growth_rate > large_life.maximum_growth_rate
)

# If they are isolated, the chance of losing either is at most the sum of their risks.
risk_to_pair = 2 * risk

# %% language="prose"
# ## If the forms are one population
#
# The report's MVP for a mixed population falls from {{ published["mvp.p10.cat15.risk1"] | value }}
# adult females at $p$ = 0.1 to {{ published["mvp.p75.cat15.risk1"] | value }} at $p$ = 0.75
# ({{ ref("targets") }}). Ours ranges from {{ most | rough }} down to {{ fewest | rough }}, at
# $p$ = {{ best.parameters.morphs["large"].share | value }}. None of these is a recovery target,
# because we assess the forms as isolated.
# {% if first_tenth_does_most %}
#   Most of the fall from the small-bodied MVP comes with the first tenth of large-bodied
#   recruits. Those few fish live long and lay many eggs, so they lengthen the generation, and a
#   rate set per generation then brings fewer catastrophes.
# {% endif %}
# {% if mixture_needs_fewest %}
#   A mixture can need fewer adults than either form alone, because it joins the large form's long
#   generation to part of the small form's speed of increase.
# {% endif %}
# There is no estimate of $p$, which might itself change with density or with competitors. A mixed
# MVP also counts the adults of both forms together, and makes no promise that each will remain.
#
# For isolated forms, the accepted risk applies to each separately. With both exactly at their
# targets, the chance of losing at least one, and so the pair, could be as high as
# {{ risk_to_pair | share }}. Each form is confined to this lake, so the only possible target for
# distribution is that both persist there.

# %%
rows = []
for label, case in by_share.by_label.items():
    share, mvp = case.parameters.morphs["large"].share, mvps.sel(scenario=label)
    in_report = published.get(f"mvp.p{100 * share:g}.cat15.risk1", float("nan"))
    rows.append(
        {
            "Proportion large-bodied": f"{share:g}",
            "Yearly chance of catastrophe": formats.percent(case.model.catastrophe_chance(), 1),
            "Report": formats.fixed(in_report, 0),
            "Here": formats.rough(mvp.adults),
            "Simulation error": formats.span(mvp.lower, mvp.upper),
            "By fitted curve": formats.rough(fitted[label]),
            "All fish": formats.rough(mvp.adults * case.life_history.fish_per_adult),
        }
    )
page.table(
    "targets",
    pd.DataFrame(rows),
    """Minimum viable population at the best estimates, in adult females, by the proportion $p$ that
    becomes large-bodied, for comparison only. The first and last rows are the isolated forms, and
    chances of catastrophe are interpolated between them. The report's values are for a 1% risk and
    a nominal 15% per generation. Simulation error is a 95% interval, and all fish are both sexes
    from age 1.""",
    sizes.joined("scenario"),
)

# %%
page.end()
