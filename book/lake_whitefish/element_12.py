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
from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.analysis.target.viability import fitted_target, own_mvp
from fishrpa.model import Model
from fishrpa.report.exhibits import viability
from fishrpa.report.page import Page, formats

page = Page("element_12", species, overrides, written_for="lake_whitefish")
model = page.model

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(scenarios.populations(model)) %}
#   {{ say.target.finding(model) }}
# {% endcall %}

# %% language="prose"
# {% call(model, label) say.phrases.each(scenarios.populations(model)) %}
#   {{ say.target.predictive(model) }}
# {% endcall %}
#
# {{ say.target.not_a_floor() }} The rest of this chapter gives the minimum viable population (MVP)
# at the best estimates, which serves only to compare assessments and assumptions.

# %%
forms = scenarios.viable(scenarios.populations(model))
large, small = forms.values()
large_fish, small_fish = (analysis.per_adult(form).fish for form in (large, small))
by_share = scenarios.viable(scenarios.named(model))
mvps = pd.DataFrame(scenarios.each(by_share, own_mvp), ["adults", "lower", "upper"]).T
for_small, *_, for_large = mvps.adults
as_one = mvps.adults.iloc[1:-1]

# %%
# The report's Table 4, by catastrophe rate and risk: large-bodied, then small-bodied.
printed = {
    (0.1, 0.05): (446, 1309),
    (0.1, 0.01): (1363, 4137),
    (0.15, 0.05): (731, 2489),
    (0.15, 0.01): (2302, 8709),
}
ours = pd.DataFrame({label: analysis.mvp(form).adults.to_series() for label, form in forms.items()})
theirs = pd.DataFrame(printed, ours.columns).T.reindex(ours.index)
gaps = (ours / theirs - 1).abs().max(axis=1).groupby("risk").max()
is_closer_at_5 = gaps.get(0.05, 1) < min(gaps.get(0.01, 0), 0.1)
fitted = [fitted_target(form) for form in (large, small)]

# %% language="prose"
# ## Beside the report
#
# The report's MVP is 2,302 adult females for the large-bodied form and 8,709 for the small-bodied,
# at a 1% risk with catastrophes at 15% per generation {cite:p}`lakewhitefish`. Our large-bodied MVP
# is {{ say.phrases.compared_with(for_large, 2302) }} its value, and our small-bodied MVP is
# {{ say.phrases.compared_with(for_small, 8709) }} it. The report read its MVPs from logistic
# curves, whereas we read ours from the simulations themselves ({{ ref("curves") }}). Curves of its
# kind, fitted to our simulations, give {{ fitted[0] | rough }} and {{ fitted[1] | rough }}.
# {% if fitted[0] < for_large and fitted[1] < for_small %}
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
# {{ (for_large * large_fish) | rough }} and {{ (for_small * small_fish) | rough }}. Its totals
# imply 8.34 fish for each large-bodied adult female and 2.76 for each small-bodied one, where our
# stable age structures give {{ large_fish | number }} and {{ small_fish | number }}. We could not
# trace its conversion, and the choice bears on
# {{ link("element_13", "whether the large form has the adults of its target") }}.

# %%
page.figure(
    "curves",
    viability.risk_figure(
        scenarios.each(by_share, analysis.fitted_mvp),
        by_rate=True,
        targets=scenarios.each(by_share, analysis.mvp),
    ),
    """(a) Simulated risk of extinction (points) and fitted logistic curves (lines) for each form of
    Lake Whitefish alone; diamonds mark the minimum viable population (MVP), as read from the
    simulations. (b) The MVP by nominal catastrophe rate and by the proportion $p$ that becomes
    large-bodied.""",
    alt="Risk falls with the number of adult females, and the MVP with the large-bodied share.",
)
criteria = ours.index.to_frame(name=["Catastrophe rate", "Risk"]).map(formats.share)
for label in forms:
    criteria[f"{label}, report"] = [formats.fixed(each, 0) for each in theirs[label]]
    criteria[f"{label}, here"] = [formats.rough(each) for each in ours[label]]
page.table(
    "criteria",
    criteria,
    """Minimum viable population of each form at the best estimates, in adult females, by nominal
    catastrophe rate per generation and accepted risk of extinction.""",
    scenarios.across(forms, analysis.mvp),
)

# %%
rate = model.parameters.catastrophes.rate
large_chance, small_chance = large.catastrophe_chance(), small.catastrophe_chance()


def mvp_at(form: Model, morph: str, chance: float) -> float:
    """The form's MVP at another yearly chance of catastrophe."""
    changes = {f"morphs.{morph}.catastrophe_chances": [[rate, chance]]}
    changed = form.with_values(changes | {"catastrophes.other_rates": []})
    return float(own_mvp(changed)[0])


if rate:
    as_named = mvp_at(large, "large", rate / large.generation_time)
    small_if_rare = mvp_at(small, "small", large_chance)
    large_if_frequent = mvp_at(large, "large", small_chance)

# %% language="prose"
# {% if rate %}
#   ## Why the forms need different numbers
#
#   The small-bodied MVP is {{ say.phrases.compared_with(for_small, for_large) }} the
#   large-bodied one, and the way that catastrophes are counted bears on that. Their rate is set per
#   generation, and a generation lasts {{ small.generation_time | number(2) }} years in the small
#   form against {{ large.generation_time | number }} in the large. A century therefore brings about
#   {{ (100 * small_chance) | number(2) }} catastrophes to the first and
#   {{ (100 * large_chance) | number(2) }} to the second, although they live in the same lake. To
#   separate that convention from the biology, we exchanged their yearly chances. In that trial
#   alone, the MVP of the small form is {{ small_if_rare | rough }} adult females, and that of the
#   large form {{ large_if_frequent | rough }}.
#   {% if for_small > for_large and small_if_rare < for_large and large_if_frequent > for_small %}
#     At either chance the small form needs the fewer, so its higher MVP comes wholly from the
#     convention. Its own life history works in its favour, since a quick rebound leaves less time
#     in which a second die-off can finish the work of the first.
#   {% endif %}
#   If die-offs are events of the whole lake, one yearly chance should apply to both forms, and
#   nothing tells us which. These trials thus show how much the assumption matters, and do not
#   justify a lower target for either.
#
#   ## The rate behind the label
#
#   The report prints yearly chances of 1.7% for the large form and 5.2% for the small, and calls
#   both 15% per generation. Multiplied by our generation times, the chances used here come to
#   {{ (100 * large_chance * large.generation_time) | fixed(1) }}% and
#   {{ (100 * small_chance * small.generation_time) | fixed(1) }}% per generation. At a true
#   {{ rate | share }}, the large-bodied MVP would be {{ as_named | number }} adult
#   females, against {{ for_large | number }}.
#   {% if as_named < for_large %}
#     We keep the printed chances, because they give the more cautious target and keep our results
#     comparable with the report's. Wherever this part names a rate per generation, it is that
#     nominal one.
#   {% endif %}
# {% endif %}

# %% language="prose"
# ## If the forms are one population
#
# {% set best = by_share[as_one.idxmin()] %}
# {% set best_share = best.parameters.morphs["large"].share %}
# The report's MVP for a mixed population runs from 4,217 adult females at $p$ = 0.1 down to 1,900
# at $p$ = 0.75 ({{ ref("targets") }}). Ours runs from {{ as_one.max() | rough }} down to
# {{ as_one.min() | rough }}, at $p$ = {{ best_share | value }}. None of these is a recovery target,
# because we assess the forms as isolated.
# {% if as_one.iloc[0] < 0.6 * for_small and for_large < for_small %}
#   Most of the fall from the small-bodied MVP comes with the first tenth of large-bodied
#   recruits. Those few fish live long and lay many eggs, so they lengthen the generation, and a
#   rate set per generation then brings fewer catastrophes.
# {% endif %}
# {% if as_one.min() < for_large < for_small
#   and best.maximum_growth_rate > large.maximum_growth_rate %}
#   A mixture can need fewer adults than either form alone, because it joins the large form's long
#   generation to part of the small form's speed of increase.
# {% endif %}
# There is no estimate of $p$, which might itself change with density or with competitors. A mixed
# MVP also counts the adults of both forms together, and makes no promise that each will remain.
#
# For isolated forms, the accepted risk applies to each separately. With both exactly at their
# targets, the chance of losing at least one, and so the pair, could be as high as
# {{ (2 * model.parameters.viability.risk) | share }}. Each unit is confined to this lake, so the
# only possible target for distribution is that both persist there.

# %%
printed_by_share = {0: 8709, 0.1: 4217, 0.25: 2786, 0.5: 2245, 0.75: 1900, 0.9: 2017, 1: 2302}
rows = []
for label, case in by_share.items():
    share, mvp = case.parameters.morphs["large"].share, mvps.loc[label]
    rows.append(
        {
            "Proportion large-bodied": f"{share:g}",
            "Yearly chance of catastrophe": formats.percent(case.catastrophe_chance(), 1),
            "Report": formats.fixed(printed_by_share.get(share, float("nan")), 0),
            "Here": formats.rough(mvp.adults),
            "Simulation error": formats.span(mvp.lower, mvp.upper),
            "By fitted curve": formats.rough(fitted_target(case)),
            "All fish": formats.rough(mvp.adults * analysis.per_adult(case).fish),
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
    scenarios.across(by_share, analysis.mvp),
)

# %%
page.end()
