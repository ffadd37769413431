# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # General discussion

# %% tags=["parameters"]
species = None
overrides = []

# %%
import pandas as pd
from fishrpa import assess
from fishrpa.analysis import scenarios, verification
from fishrpa.assessment import Populations, synthesis
from fishrpa.report.exhibits import synthesis as exhibits
from fishrpa.report.page import Page

page = Page("discussion")
models = {each.parameters.slug: each for each in scenarios.all_species(species, overrides)}

# %%
# The published target of each population: at a risk of 1%, with catastrophes at 15%.
PRINTED = {
    "pygmy_whitefish": ["mvp.beverton_holt.cat15.risk1"],
    "lake_whitefish": ["mvp.p100.cat15.risk1", "mvp.p0.cat15.risk1"],
    "warmouth": ["mvp.independent.cat15.risk1"],
}
assessed = [assess(models[slug]) for slug in PRINTED if slug in models]
assessed = [each for each in assessed if each.published]
labelled, printed = {}, {}
for whole in assessed:
    for each, row in zip(whole.all_populations, PRINTED[whole.parameters.slug], strict=False):
        own = each.parameters.population_label
        label = f"{each.name} ({own})" if own else each.name
        labelled[label], printed[label] = each.model, whole.published.get(row)
established = Populations.of(labelled)

# One species has its own discussion, and this page is then left out.
is_general = len(assessed) > 1

# %%
if is_general:
    # What is each target, and by what factor does each of the analyst's choices multiply it?
    targets = pd.DataFrame(established.ask(synthesis.target_and_its_causes)).T
    targets["printed"] = pd.Series(printed, dtype=float)
    factors = pd.DataFrame(established.ask(synthesis.factors_on_target)).T

    # How much of the variance in a target comes from assumptions that no survey could settle?
    assumed = targets["judgements"].dropna()
    least_assumed, most_assumed = assumed.min(), assumed.max()
    assumptions_dominate = least_assumed > 0.25 and most_assumed > 0.5

# %% magic_args="finding" language="prose"
# {% if is_general %}
#   {% set with_scope = established.where("scope.verdict", "limited") %}
#   {% if assumptions_dominate %}
#     A recovery target says as much about its assumptions as about its fish. Assumptions that no
#     survey can settle, such as the catastrophe rate, explain
#     **{{ least_assumed | percent }} to {{ most_assumed | percent }}** of the
#     variance in the minimum viable populations, over ranges that are mostly assumed too.
#   {% endif %}
#   {% if with_scope %}
#     Of the {{ established | length | in_letters }} established populations,
#     {{ with_scope | length | in_letters }} can be shown to have some scope for allowable harm, for
#     as long as the estimates of abundance and trend hold.
#   {% else %}
#     None of the {{ established | length | in_letters }} established populations can be shown to
#     have scope for allowable harm.
#   {% endif %}
# {% endif %}

# %%
if is_general:
    # With compensation, does the largest target go with the most catastrophes?
    compensating = targets[targets.compensates == 1]
    several_compensate = len(compensating) > 1
    if several_compensate:
        least, most = compensating.adults.idxmin(), compensating.adults.idxmax()
        counts = compensating.catastrophes
        follows_catastrophes = (counts.idxmin(), counts.idxmax()) == (least, most)
        most_rebounds_fastest = compensating.maximum_growth_rate.idxmax() == most

    # Without it, is the target well above the MVP by the report's convention?
    uncompensated = targets[targets.compensates == 0].to_dict("index")
    is_well_above_mvp = targets.adults > 1.1 * targets.mvp

    # Does fitting a curve matter less than the choice of risk?
    fitting_matters_little = (factors.fitted - 1).abs().max() < factors.risk.min() - 1
    ceiling_factors, averaging_factors = factors.ceiling.dropna(), factors.averaged.dropna()

# %% language="prose"
# {% if is_general %}
#   ## What sets a target
#
#   The recovery targets range from {{ targets.adults | span }} adults ({{ ref("targets") }}), and
#   each also requires that the population not be declining. That spread does not rank how
#   imperilled the fish are. A target is the number that would outlast all but the worst futures, so
#   it is set by whatever makes those futures bad: how often a population is knocked down, how fast
#   it gets up again, and how little is known of either.
#
#   {% if several_compensate %}
#     Catastrophes are counted per generation {cite:p}`reed2003`, so a short life brings more of
#     them.
#     {% if follows_catastrophes %}
#       Among the populations with compensation, the targets follow that count. An average
#       simulation brings {{ counts[most] | rough }} catastrophes to {{ most }}, which has the
#       largest target, and {{ counts[least] | rough }} to {{ least }}, which has the smallest.
#       {% if most_rebounds_fastest %}
#         The first also rebounds fastest, and that does not make up for it. A quick life cycle is
#         usually read as resilience; under this convention it is a liability, and the convention
#         comes from vertebrates at large and not from these lakes.
#       {% endif %}
#     {% else %}
#       Among the populations with compensation, an average simulation brings {{ counts | span }} of
#       them, though the targets do not simply follow that count.
#     {% endif %}
#   {% endif %}
#
#   {% for label, row in uncompensated.items() %}
#     {{ label }} is modelled without compensation, so it recovers from a loss no faster than it
#     grows at any other time, and only up to a ceiling.
#     {% if is_well_above_mvp[label] %}
#       Its target of {{ row.adults | rough }} adults is
#       {{ say.phrases.compared_with(row.adults, row.mvp) }} the minimum viable population (MVP) by
#       its report's convention, which takes the parameters as exact and sets no limit on growth.
#     {% endif %}
#     Targets with and without compensation answer different questions, and should not be compared
#     as if they measured the fish.
#
#   {% endfor %}
#   {% if "cisco" in models %}
#     For Cisco no count could serve as a target, since a hatchery can supply any count for a while.
#     Its target is a rate, and is set by how many eggs survive on the lake's own ground.
#
#   {% endif %}
#   {{ ref("factors") }} puts the analyst's choices on one scale. Asking for the lower of the two
#   risks multiplies a minimum viable population by {{ factors.risk | span }}, and the highest
#   catastrophe rate against the next by {{ factors.catastrophes | span }}.
#   {% if not ceiling_factors.empty %}
#     Where there is no compensation, a ceiling multiplies it by {{ ceiling_factors | span }}.
#   {% endif %}
#   {% if not averaging_factors.empty %}
#     Averaging the risk over the uncertain parameters multiplies it by
#     {{ averaging_factors | span }}, although we never let this lower a recovery target.
#   {% endif %}
#   {% if fitting_matters_little %}
#     Beside these, the way that the number is read from the simulations is a small matter.
#   {% endif %}
#   The accepted risk is a matter of policy, and the catastrophe rate close to one. Both should be
#   chosen in the open, by those who will answer for the decision.
# {% endif %}

# %%
if is_general:
    page.table(
        "targets",
        exhibits.target_table(targets),
        """Recovery targets, in adult females or, for Warmouth, adults of both sexes. The three
        columns before the last are minimum viable populations by the reports' convention, and are
        only for comparison. The reports' values are for a 1% risk in 100 years and catastrophes at
        15% per generation, and come from fitted curves; that for Warmouth has no correlation among
        ages.""",
        targets,
    )
    page.figure(
        "factors",
        exhibits.factor_figure(factors.sort_index()),
        """The factor by which each choice multiplies the minimum viable population, on a
        logarithmic scale. The last five are changes of structure at assumed settings.""",
        alt="A row of points for each choice, one for each population, around a factor of 1.",
    )

# %%
if is_general:
    # How close are we to the published values, and to the published targets?
    values = verification.compared(list(models.values()))
    median_difference = values.difference.abs().median()
    independent_matches = values[values.agrees].independent.sum()
    fitted_over_printed = targets.fitted / targets.printed

    # Does every logistic curve give a smaller MVP than the simulations that it was fitted to?
    logistic_falls_short = factors.fitted[targets.is_logistic == 1].min() > 1

    # How does the linear approximation to harm compare with the exact answer?
    harms = pd.DataFrame(established.ask(synthesis.linear_over_exact)).T.dropna(how="all")
    overstates_egg_loss = harms.fecundity.min() > 1.2

    cisco = assess(models["cisco"]).stocking if "cisco" in models else None

# %% language="prose"
# {% if is_general %}
#   ## Where the methods agree
#
#   Our model was written apart from the reports', and the median difference over
#   {{ values | length }} published values is {{ median_difference | share }}. That is weaker
#   evidence than it seems, since we reconstructed what the reports leave out, and only
#   {{ independent_matches }} matches are [independent](/book/reproduction.md) of that work.
#   By the reports' convention, and from the same kind of curve, our minimum viable populations are
#   {{ fitted_over_printed | fixed_span(2) }} times the reports'.
#
#   Read directly from the simulations, a minimum viable population is
#   {{ factors.fitted | fixed_span(2) }} times the fitted one.
#   {% if logistic_falls_short %}
#     Every logistic curve falls short. It is steered by the many extinctions of small populations,
#     and thins out faster than a tail that is made of repeated catastrophes, so its error is on the
#     unsafe side.
#   {% endif %}
#
#   {% if not harms.empty %}
#     The linear approximation to harm holds up in the same partial way. For an annual loss of
#     juveniles or of adults it gives {{ harms[["juvenile", "adult"]] | fixed_span(2) }} times the
#     exact answer.
#     {% if overstates_egg_loss %}
#       For a loss of eggs it gives {{ harms.fecundity | fixed_span(1) }} times the exact answer,
#       because compensation absorbs the first eggs lost and then runs out. An elasticity describes
#       small changes, and is least safe where it seems to allow a large one.
#     {% endif %}
#   {% endif %}
#
#   ## From sensitivity to a permit
#
#   The reports ask how sensitive a stable or a growing population is to harm. A permit turns on
#   something else: whether this population, at the numbers and on the trend that it may really
#   have, can spare any fish.
#   {% for each in assessed %}
#     {{ say.scope.verdict(each) | unbold }}
#   {% endfor %}
#   {% if cisco and cisco.verdict == "not_self_sustaining" %}
#     Cisco, stocked as planned, would not be self-sustaining even without fishing.
#   {% endif %}
#
#   {% if established.where("scope.verdict", "unknown") %}
#     Where the scope cannot be determined, no refinement of the model could determine it, but
#     surveys of abundance and its trend might.
#   {% endif %}
#   A measure of sensitivity that is quoted without such a verdict reads as an allowance, which it
#   is not.
#
#   ## What reproduction has taught
#
#   None of these reports could be rebuilt from its printed methods alone, although each is careful
#   work. What was missing was rarely an equation. It was a convention that is obvious to whoever
#   has the code open, and that moves the answer. Six practices would have closed the gaps.
#
#   1. **Publish the code, with the values that it read.**
#      {% if "cisco" in models %}
#      Cisco's authors did {cite:p}`ciscocode`, and only so could we see that their tables multiply
#      fertility by the parent's survival while their equation does not.
#      {% endif %}
#      Where no code was found, we had to choose conventions because they match, and a match so
#      obtained checks nothing.
#   2. **Print the matrix, and every schedule as numbers.**
#      {% if "pygmy_whitefish" in models %}
#      The maturity of Pygmy Whitefish appears only in a figure, and its elasticities and
#      sensitivities to harm all rest on values that we had to reconstruct.
#      {% endif %}
#      {% if "warmouth" in models %}
#      Warmouth's fecundity intercept is printed in two ways, and a printed matrix would have
#      settled which was used.
#      {% endif %}
#   3. **Say which growth rate is meant.** The eigenvalue at mean rates, the mean of annual
#      eigenvalues and the rate at which simulated populations grow are different numbers
#      ({ref}`methods <methods-growth-rates>`). A population called stable should be shown to hold
#      steady in simulation.
#   4. **Give the order of events in a year, and the annual chance of a catastrophe.** If a
#      catastrophe strikes after the year's growth, and not in its place, the minimum viable
#      populations are {{ factors["Catastrophes after growth"] | fixed_span(2) }} times as large.
#   5. **Report the simulated risk, and not only a curve fitted to it.** A fitted target depends on
#      the sizes that were simulated, which no report lists.
#   6. **Give a target in the units of the survey.** Models count adult females, and nets catch fish
#      of both sexes and many ages.
#      {% if "lake_whitefish" in models %}
#      For Lake Whitefish we could not recover the conversion, on which the comparison of survey and
#      target depends.
#      {% endif %}
#
#   ## Limits
#
#   These analyses share a design, and most share a source for their catastrophes, so their
#   agreement is no test of that design. None of the models holds a predator, a competitor or a
#   warming climate, although invaders and lost habitat are among the threats that the assessments
#   name. None weighs the loss of genetic variety. A threat that changes a lake for good is not a
#   catastrophe from which the fish rebound, and no target here protects against it.
# {% endif %}

# %%
page.end()
