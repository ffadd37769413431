# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# (methods-analyses)=
# # The analyses

# %% tags=["parameters"]
species = None
overrides = []

# %%
import pandas as pd
from fishrpa.analysis import scenarios
from fishrpa.assessment.methods import methods_in_use
from fishrpa.report.page import Page

page = Page("analyses")
uses = methods_in_use(scenarios.all_species(species, overrides))

# %% language="prose"
# A recovery potential assessment answers a fixed list of questions, called
# {term}`elements <Element>` {cite:p}`dfo2007`. This chapter gives the methods for the nine that
# call for a population model and for the one on abundance and trend, with the limits that apply to
# every result of each kind. Most results come from many {term}`simulations <Simulation>`, each of
# which is one possible history of a population. All cases in a comparison use the same random
# draws, so the differences among them carry little simulation error.
# {% if uses.populations %}
#   Where a species has several named populations, each is assessed on its own, as if no fish moved
#   between them.
# {% endif %}

# %% language="prose"
# (methods-abundance)=
# ## Abundance, trend and status
#
# A survey seldom counts the fish that a model does. An estimate of all fish, or of biomass, must be
# converted to adults before it is set against a target in adults. We convert by the model's stable
# structure and sex ratio, and the interval of the result leaves out any error in those.
#
# {% if uses.trend_fit %}
#   We fit a trend to five or more yearly estimates, whose logarithms $o_t$ are taken as noisy
#   observations of the true log abundance $x_t$, a random walk with drift {cite:p}`humbert2009`:
#
#   $$
#   x_{t+1} = x_t + \ln \lambda + \eta_t, \qquad o_t = x_t + \nu_t.
#   $$ (eq-trend)
#
#   The process error $\eta$ and the observation error $\nu$ are normal, and the fit is by
#   restricted likelihood. A short series often puts the process variance at zero, which makes the
#   usual interval too narrow. Ours averages Student's distribution for $\ln \lambda$ over the
#   proportion of the variance that is due to process, weighted by that likelihood.
#
#   Where several sources give a trend, we use the lowest estimate and the lowest of their lower
#   limits. An estimate of abundance is carried forward through any decline that has been surveyed
#   since it was made, but through no increase, and every analysis starts from the result. If the
#   latest survey found no fish and no source gives a rate of decline, we treat the population as
#   declining at an unknown rate.
# {% endif %}
#
# {% if uses.established %}
#   A trend must come from observations of the population. Fewer than five estimates of abundance do
#   not give one, and neither does growth in the model itself. We call a population *declining* if
#   the whole interval of its trend is below 1, or if a decline is reported without an interval.
#   Where the interval spans 1, we give the estimate and say what the data do not rule out. That is
#   a choice of words only, since the advice follows the estimate.
# {% endif %}
#
# {% if uses.biomass_fit %}
#   Biomass, or the number of fish where they were counted, comes from a hurdle model of tows, after
#   {cite:t}`pygmytrends`. The log odds of a catch, and the log mean of a gamma distribution for its
#   density, each have an effect of year, a quadratic in log depth and a Matérn spatial field that
#   all years share. The product of the two parts is summed over a grid, for 1,000 draws of the
#   coefficients. The occupied area is where presence is more likely than not. A patch of habitat is
#   a group of touching cells above the mean density, and counts if it is as large as a viable
#   population needs.
# {% endif %}
#
# {% if uses.status_screen %}
#   We screen measured abundance and trend against four of the quantitative criteria that COSEWIC
#   shares with the IUCN {cite:p}`cosewic2021`, whose Vulnerable is COSEWIC's Threatened
#   ({{ ref("criteria") }}). A2 and C1 need a measured trend, C1 and D1 a measured abundance, and E
#   needs both. A criterion that lacks them is not judged, and a value that is only assumed screens
#   nothing. The probability that a threshold is met is taken over the intervals of abundance and
#   trend, as if those were independent, the life history were exact and the trend held throughout
#   each period. For criterion E we count quasi-extinction, which comes before the last fish dies.
#
#   The screen is not an assessment of status. It does not judge A1 (a decline whose causes have
#   ceased), A3 and A4 (declines that reach into the future), B (a small range), C2 (few fish, in
#   small or fluctuating populations) or D2 (very few locations). Any one criterion is enough for a
#   designation, so the screen can never show that a species is not at risk.
#   {% if uses.populations %}
#     It also takes each population alone, whereas COSEWIC assesses a whole designatable unit.
#   {% endif %}
# {% else %}
#   With no measured abundance or trend, nothing here can be set against the quantitative criteria
#   of status {cite:p}`cosewic2021`.
# {% endif %}

# %%
criteria = pd.DataFrame(
    [
        ("A2, past decline", "50% in 10 years or three generations", "30% in the same period"),
        (
            "C1, few and declining",
            "Under 2,500, and 20% in 5 years or two generations",
            "Under 10,000, and 10% in 10 years or three generations",
        ),
        ("D1, very few", "Under 250", "Under 1,000"),
        ("E, risk of extinction", "20% in 20 years or five generations", "10% in 100 years"),
    ],
    columns=["Criterion", "Endangered", "Threatened"],
)
if uses["status_screen"]:
    page.table(
        "criteria",
        criteria,
        """The four quantitative criteria of status that we screen. Numbers are mature fish of both
        sexes. Of two periods the longer applies, up to 100 years if it lies in the future.""",
    )

# %% language="prose"
# {% if uses.established %}
#   (methods-target)=
#   ## The recovery target
#
#   The {term}`recovery target <Recovery target>` has two parts: an estimated trend of at least 1,
#   and a number of adults. A population with a lower trend does not meet the target, however large
#   it is, and without an estimate of the trend only the number can be judged.
#   Nor is the target met if a known carrying capacity is below that number.
#   {% if uses.fishing %}
#     The same holds if existing fishing would take the adults below it.
#   {% endif %}
#
#   The number rests on the {term}`minimum viable population <MVP>` (MVP), the fewest adults whose
#   risk of extinction over a stated period does not exceed an accepted level {cite:p}`shaffer1981`.
#   A simulation starts in the stable structure, with its carrying capacity equal to its starting
#   number. It counts as extinct from the first year in which adults fall below a
#   {term}`quasi-extinction threshold <Quasi-extinction threshold>` $Q$, which stands in for the
#   hazards of very small numbers {cite:p}`lande1988,morris2002`.
#   {% if uses.threshold_on_all_fish %}
#     Where the threshold counts juveniles too, the target is still in adults.
#   {% endif %}
#
#   Because capacity scales with the start, a population twice as large lives through the same
#   history at twice the numbers, and one set of simulations gives the whole extinction curve. Let
#   $u$ be the lowest number of adults in a simulation, per adult at the start. The risk $P$ from
#   $N$ adults, and the MVP, are then
#
#   $$
#   P(N) = \Pr\left(u < \frac{Q}{N}\right), \qquad \text{MVP} = \frac{Q}{u^{*}},
#   $$ (eq-mvp)
#
#   where $u^{*}$ is the quantile of $u$ at the accepted risk. The 95% interval of this *direct*
#   estimate comes from the order statistics of $u$, and measures simulation error only. Demographic
#   stochasticity and an Allee effect break the scaling, and with either we find the MVP by a search
#   over sizes.
#
#   We solve equation {eq}`eq-mvp` at the best estimates of the parameters and, where any of them
#   has a range, again with the risk {ref}`averaged over those ranges <methods-uncertainty>`. The
#   larger of the two sizes is the number in the recovery target, and it is the one used for the
#   area of habitat and for every time to recovery. Any other MVP, such as that of a scenario or a
#   published assessment, is given only for comparison.
#
#   {% if uses.logistic_fit or uses.power_fit %}
#     Published assessments commonly simulate a few sizes and read the MVP from a *fitted* curve,
#
#     $$
#     {% if uses.logistic_fit %}
#     \operatorname{logit} P = c_0 + c_1 \log_{10} N
#     {% endif %}
#     {% if uses.logistic_fit and uses.power_fit %}
#     \qquad \text{or} \qquad
#     {% endif %}
#     {% if uses.power_fit %}
#     P = c_0 N^{c_1}
#     {% endif %}
#     $$ (eq-fit)
#
#     We fit such a curve, at twelve sizes, only for comparison, because its MVP depends on which
#     sizes were chosen.
#     {% if uses.logistic_fit %}
#       A logistic curve is also steered by the many extinctions at small sizes, and not by the few
#       that decide a risk of 1%.
#     {% endif %}
#   {% endif %}
#
#   A population that declines even at low density has no MVP, since no size saves it. The target of
#   any declining population therefore assumes that the decline has been halted.
#   {% if uses.fishing %}
#     It is also the target of the population without fishing.
#   {% endif %}
#   {% if uses.no_compensation %}
#     Without compensation, the starting number is a {ref}`ceiling <methods-ceiling>`. Some
#     published assessments let such a population grow without limit, which gives a smaller MVP that
#     holds only if the growth continues.
#   {% endif %}
#   A target applies to each isolated population. The MVP is not a harvest reference point.
# {% endif %}

# %% language="prose"
# {% if uses.established %}
#   (methods-habitat)=
#   ## Habitat
#
#   The {term}`minimum area for population viability <MAPV>` (MAPV) is the target, counted as fish
#   of age 1 and older of both sexes in the stable structure, divided by their density
#   {cite:p}`velez2010`.
#   {% if uses.biomass_density %}
#     Where biomass per hectare has been measured, density follows from it and from the mean weight
#     of a fish.
#   {% endif %}
#   {% if uses.density_allometry %}
#     Where it is not measured, density $D$ (fish per ha) is predicted from weight by the allometry
#     of {cite:t}`randall1995`,
#
#     $$
#     \log_{10} D = d_0 + d_1 \log_{10} W,
#     $$ (eq-area)
#
#     with $d_0 = 4.48$ and $d_1 = -1.01$ unless other values are stated.
#     {% if uses.surveyed_density %}
#       A local survey can set $d_0$, so that the fish counted just fill the area surveyed.
#     {% endif %}
#     {% if uses.daily_area and uses.area_at_mean_weight %}
#       We apply the equation either once, at the mean weight of the population, or day by day to
#       each cohort as it grows and dies. In the second case the MAPV is the area in use on the day
#       of greatest demand.
#     {% elif uses.daily_area %}
#       We apply the equation day by day to each cohort as it grows and dies, and the MAPV is the
#       area in use on the day of greatest demand.
#     {% else %}
#       We apply the equation at the mean weight of the population.
#     {% endif %}
#   {% elif uses.surveyed_density %}
#     A count of fish in a known area gives that density directly.
#   {% elif not uses.biomass_density %}
#     A density needs either the weight of the fish or a count in a known area, and without them no
#     area can be given.
#   {% endif %}
#
#   The MAPV is proportional to the target and inversely proportional to density, so an error in
#   either passes straight into it. It measures quantity only. It supposes that every hectare is
#   suitable and connected, and says nothing of the places on which one life stage may depend, such
#   as spawning grounds. Nor is habitat beyond the MAPV spare, since the fish that it holds lower
#   the risk of extinction.
# {% endif %}

# %% language="prose"
# {% if uses.established %}
#   (methods-projections)=
#   ## Projections
#
#   All projections of a population start from one present state, which is that of its latest
#   estimate.
#
#   *Abundance* is drawn for each simulation from the interval of that estimate. Where it is
#   unknown, we give risk against abundance and draw no conclusion about the present population.
#
#   *Carrying capacity* is the starting number of each simulation, or a known capacity if that is
#   smaller. Any larger capacity would let a stable or declining population recover without a cause.
#   A stable, unfished population therefore has the risk that equation {eq}`eq-mvp` gives at its
#   size.
#   {% if uses.no_compensation %}
#     In a model without compensation, that capacity is the ceiling.
#   {% endif %}
#
#   *The trend* is a yearly factor on both the fish and their capacity, and is drawn for each
#   simulation if it has an interval. Under the {term}`status quo <Status quo>` a decline continues
#   to the end, and we compare it with one that stops after three generations and one that stops at
#   once. Growth stops at a known capacity. If none is known, it stops after three generations or
#   when the available habitat is full, whichever is sooner. A decline of unknown rate is assumed to
#   be that of the declining growth state. Where the trend is unknown we project a stable
#   population, say that this is an assumption, and show the declining state beside it.
#   {% if uses.no_compensation %}
#
#     A model without compensation may decline through its own vital rates or their variation. We
#     take that decline as the trend, unless a trend has been estimated or a steeper decline is
#     assumed. In those cases we first halt the model's own decline, so that it is not counted
#     twice.
#   {% endif %}
#
#   The *risk of extinction* that we report is the larger of the risk at the best estimates and the
#   risk averaged over the ranges of the parameters. It allows for any interval of abundance and of
#   the trend. Where the trend has an interval, we also give the risk at its estimate. A risk that
#   is within simulation error of the accepted level is described as about at that level, which
#   changes no conclusion.
#   {% if uses.patches %}
#
#     Patches insure one another only as far as they escape one another's bad years. Where it is not
#     known how far they share their environment and catastrophes, we take both as fully shared, in
#     the target and in every projection.
#   {% endif %}
#
#   (methods-measures)=
#   ## Recovery measures
#
#   A measure is a lasting proportional change in young-of-year survival, juvenile or adult
#   mortality, fecundity or carrying capacity, in force from the first year and acting on top of any
#   trend. A change $\Delta$ in mortality multiplies survival by $e^{-\Delta M}$. Unless a study of
#   a real measure is cited, the changes are *illustrative*: they show what a change of that size
#   would be worth, not that it can be made. Their ranking depends on the sizes chosen, and takes no
#   account of cost.
#
#   We give the effect of each measure on $\lambda$ before density has responded.
#   {% if uses.compensation %}
#     Under compensation that gain does not last, because numbers rise until lower young-of-year
#     survival cancels it. What remains is a larger population at equilibrium, which we give too.
#     More habitat acts only in this second way, since it changes no rate at a given density.
#   {% endif %}
#   {% if uses.no_compensation %}
#     Without compensation, a gain in $\lambda$ compounds only until the population reaches its
#     ceiling, and more habitat raises that ceiling.
#   {% endif %}
#   We assume that no measure halts a decline whose cause is unknown, so for a declining
#   population we give only its gain in adults.
#
#   (methods-recovery)=
#   ## The chance and time of recovery
#
#   A recovery starts from the estimated abundance if that is below the target. Otherwise it is
#   hypothetical, and starts from a stated proportion of the target; for a population above its
#   target, the chance of staying there matters more. Where abundance is unknown, the hypothetical
#   population has no trend and has room to reach the target, so its recovery says nothing about
#   that of the real one. The target is held at its value without measures, and recovery is
#   projected at the best estimates of the parameters.
#
#   For the chance of recovery (element 15) we simulate a grid of lasting changes, of up to 20%
#   either way in instantaneous mortality from age 1 and up to 40% in young-of-year survival, on top
#   of the trend. For each pair we give the probability of reaching the target within three
#   generations (at least ten years), of reaching it within the simulation, and of being above it in
#   the last year. The last matters most, since a simulation can touch the target in a few good
#   years and then fall back. The grid shows what a change would bring, not whether it can be made.
#   It rests on fewer simulations than the risk of extinction does, so it can differ from that by a
#   few percentage points and cannot measure a small risk. We also solve for the least gain in
#   habitat, and in survival, that gives an even chance of ending above the target. A gain that
#   would need survival above 1, or more than ten times the present habitat, is *not attainable*.
#
#   The time to recovery (element 20) is the year by which the adults have reached the target in
#   half of all simulations, and we also give the year for 95% of them. One good year is not
#   recovery, so we give a time only if the population has no decline, would settle at or above the
#   target in the deterministic projection of the {ref}`depletion test <methods-harm>`, and reaches
#   the target in at least half of the simulations. Otherwise the population does not recover in
#   that scenario. An unknown trend counts as stable here. Beside each time we give the chance of
#   being at or above the target in the last year.
#
#   Recovery needs a cause, so we compare the status quo with each measure and with a scenario of
#   {term}`threats removed <Threats removed>`. In that scenario any fishing ends, and a trend below
#   1 counts as 1 in every simulation. Capacity rises to the known carrying capacity, or else to
#   what the habitat could hold, or else to the target, and it never falls. No measure is known to
#   do all that, and the scenario is neither a forecast nor a bound on what could be achieved. All
#   the times are too short if a threat that the model leaves out is still at work.
# {% endif %}

# %% language="prose"
# {% if uses.established %}
#   (methods-harm)=
#   ## Allowable harm
#
#   Harm, $H$, is an added proportion of deaths, which multiplies the survival of a life stage by
#   $1 - H$. We distinguish the sensitivity of a population to harm from the scope for harm, because
#   only the second says how much could be allowed.
#
#   ### Sensitivity to harm
#
#   The {term}`elasticity <Elasticity>` of $\lambda$ to a vital rate $v$ is the proportional change
#   in the one for a proportional change in the other {cite:p}`caswell2001`:
#
#   $$
#   \varepsilon_\lambda = \frac{v}{\lambda} \frac{\partial \lambda}{\partial v}.
#   $$ (eq-elasticity)
#
#   The elasticities to survival at all ages, young-of-year included, sum to 1. They show which
#   rates matter most. We also solve for the added mortality of one life stage, acting alone, that
#   would bring an otherwise unharmed population to a stated limit. This takes no account of
#   abundance or catastrophes. Where even the whole loss of a stage falls short of the limit, we
#   report it as *not reached*, which does not mean that the loss is harmless.
#
#   {% if uses.compensation %}
#     With compensation, harm lowers the number at which a population settles, and we use the
#     {term}`depletion limit <Depletion limit>`, which is a stated loss of adults. If $G$ is the
#     yearly projection, the equilibrium $\hat{\mathbf{n}} = G(\hat{\mathbf{n}})$ responds to a rate
#     as {cite:p}`caswell2019`
#
#     $$
#     \frac{\partial \hat{\mathbf{n}}}{\partial v} =
#     \left(\mathbf{I} - \frac{\partial G}{\partial \mathbf{n}}\right)^{-1}
#     \frac{\partial G}{\partial v},
#     $$ (eq-equilibrium)
#
#     with the number of eggs at carrying capacity held fixed. That gives the elasticity of adult
#     numbers, $\varepsilon_N$. To first order, harm that comes every $y$ years costs a proportion
#     $\delta$ of adults when
#
#     $$
#     H = \frac{\delta\, y}{\varepsilon_N}.
#     $$ (eq-harm)
#
#     Published assessments use this *linear rule*, and we give it only for comparison. We solve
#     for each harm exactly, on the cycle into which periodic harm settles, and judge it at the
#     *trough*, the year of that cycle with the fewest adults. A *single loss* happens once, and is
#     judged by the deepest dip that follows it in the median simulation. A loss of habitat
#     is permanent, and lowers adults in proportion. Simulations without catastrophes then add the
#     effect of environmental stochasticity, by comparing mean adults over the last 15 years with
#     carrying capacity.
#   {% endif %}
#
#   {% if uses.no_compensation %}
#     Without compensation there is no equilibrium, and only a growing population has fish to spare,
#     so the limit is $\lambda = 1$. To first order, the proportional change in a rate that brings a
#     population there is {cite:p}`velez2009`
#
#     $$
#     \Delta = \frac{1}{\varepsilon_\lambda} \cdot \frac{1 - \lambda}{\lambda}.
#     $$ (eq-effort)
#
#     A fall is harm, and a rise is the effort that would halt a decline. We give this *linear rule*
#     only for comparison, beside the exact change in the matrix at mean rates. Following
#     {cite:t}`warmouth`, it takes cautious elasticities from many random matrices: their 2.5%
#     quantile for a rise, and their 97.5% quantile for a fall. We solve for the exact change at the
#     growth rate that the vital rates give, or at the population's trend if that is a decline or if
#     the rates give no growth. Where no growth rate is stated, we use the hypothetical growing
#     state. A one-time removal is judged by its effect on the geometric mean of ten yearly
#     eigenvalues.
#   {% endif %}
#
#   A fish that is killed before it spawns takes that year's eggs with it, so the same kill costs
#   more before spawning than after, and we give the sensitivity both ways. Unless we say otherwise
#   it is for a kill after spawning, as in published assessments.
#   {% if uses.spawns_once %}
#     In a fish that spawns only once, it is for a kill before spawning.
#   {% endif %}
#   Adults are counted at the census, ahead of that year's kill, so a kill before spawning costs a
#   larger proportion of the spawners than of the adults counted.
#
#   ### The scope for harm
#
#   Any harm must pass two tests, one of depletion and one of risk. Both start from the lower limit
#   of abundance, or from a known carrying capacity if that is smaller. Unless we say otherwise,
#   fish are taken before they spawn, which is the worse case, and an adult that is killed then lays
#   no eggs.
#   {% if uses.fishing %}
#     Any existing fishing is included in both tests.
#   {% endif %}
#   {% if uses.harm_scenario %}
#     Where harm is assessed in a particular scenario, it must pass both tests in that scenario as
#     well as under the status quo.
#   {% endif %}
#
#   The *depletion test* projects the harmed population at the best estimates, without yearly
#   variation, catastrophes or a trend. Let $R$ be the lowest number of adults left to spawn, in any
#   year or at the equilibrium under a lasting harm, as a proportion of the starting number. The
#   harm passes if
#
#   $$
#   R \, \min(\lambda_{20}, 1)^{T} \ge 1 - \delta,
#   $$ (eq-depletion)
#
#   where $\lambda_{20}$ is the 20th percentile of the trend, $T$ is three generations or ten years,
#   whichever is longer, and $\delta$ is the {term}`depletion limit <Depletion limit>`. A decline
#   that the data do not rule out thus uses up part of the limit. The Potential Biological Removal
#   of marine mammals applies the same percentile to abundance {cite:p}`wade1998`. The usual limit
#   of 25% is a convention, which we take from an example in {cite:t}`pygmy`, and is not a
#   biological threshold.
#   {% if uses.no_compensation %}
#     A ceiling would make up for any small loss completely. For a model without compensation, this
#     test therefore uses Beverton–Holt recruitment, with the model's own growth rate as its
#     maximum. If the model cannot grow, no lasting harm passes.
#   {% endif %}
#
#   The *risk test* requires that the risk of extinction be no higher than the accepted level, both
#   at the best estimates and averaged over the ranges of the parameters. Each simulation draws its
#   trend from the interval, and a draw above 1 counts as 1, so that growth earns no credit. Harm
#   continues in the year of a catastrophe.
#
#   The {term}`scope for harm <Scope for harm>` is then decided by the first of these rules that
#   applies.
#
#   1. There is no scope if the trend is below 1, whether it is estimated, assumed or implied by the
#      vital rates.
#   2. There is no scope if the population fails either test with no added harm.
#   3. The scope cannot be determined without an estimate of abundance.
#   4. It also cannot be determined if the trend is unknown or only assumed. We then give, as a
#      hypothetical, the scope that surveys would support if they showed a stable population. If
#      even that is zero, there is no scope.
#   5. Otherwise the scope is the harm below which every level passes both tests.
#
#   We give the scope in two forms, which are alternatives and are solved separately. One is a
#   yearly proportion of each age from 1 up, and leaves out young-of-year. The other is a fixed
#   number of adults of both sexes per year. The number is much smaller than the proportion would
#   imply, because a fixed kill continues when fish are few. Both are rounded down, and cover all
#   new causes of harm together. Where risk sets the scope, we find it to within about 10%, apart
#   from simulation error. A scope may be too high if abundance or the trend has no interval, and we
#   then say so.
#
#   {% if uses.activities %}
#     An *activity* kills a fixed number of fish or destroys habitat. Lost habitat takes its
#     proportion of the fish at once, and the same proportion of the carrying capacity. We test each
#     activity alone, but only the result for all of them together is advice. They are within the
#     scope if there is a scope and they pass both tests. They exceed it if there is none, or if
#     they fail either test, with a stable population assumed where the trend is unknown. In any
#     other case the answer cannot be determined, as when habitat is lost from an unknown total.
#   {% endif %}
# {% endif %}

# %% language="prose"
# {% if uses.stocking %}
#   (methods-reintroduction)=
#   ## Reintroduction
#
#   A hatchery can supply any number of fish for a while, so the target of a reintroduction is a
#   rate and not a number: stocking succeeds if the wild population sustains itself afterwards. We
#   judge that by the {term}`long-term growth rate <Long-term growth rate>` of all adults, $N$, in
#   simulations without crowding or a ceiling. With $t_{\text{stop}}$ the last year of stocking,
#   $t_{\text{end}}$ the last of the simulation and $t_{\text{mid}}$ the year halfway between them,
#
#   $$
#   \lambda_{\text{lt}} =
#   \left(\frac{N(t_{\text{end}})}{N(t_{\text{mid}})}\right)
#   ^{1 / (t_{\text{end}} - t_{\text{mid}})}.
#   $$ (eq-long-term)
#
#   A population is self-sustaining if the median of $\lambda_{\text{lt}}$ over the simulations is
#   at least 1. Leaving out the first half of the period lets the stocked fish die and the age
#   structure settle, and we warn if that half is shorter than two generations.
#
#   For comparison with earlier work {cite:p}`cisco`, we also give the post-stocking growth rate of
#   the wild fish, $n^{\text{wild}}$:
#
#   $$
#   \lambda_{\text{ps}} =
#   \left(\frac{n^{\text{wild}}(t_{\text{end}})}{n^{\text{wild}}(t_{\text{stop}})}\right)
#   ^{1 / (t_{\text{end}} - t_{\text{stop}})}.
#   $$ (eq-post-stocking)
#
#   This rate starts from the few wild fish that are present when releases stop, while stocked fish
#   are still spawning. It can therefore exceed 1 in a population that is declining, and no
#   conclusion rests on it.
#
#   A simulated population is extinct if it ends with fewer than one fish. A parameter
#   {term}`breaks even <Break-even>` at the value that makes the median of $\lambda_{\text{lt}}$
#   equal to 1, which we find by root-finding on a fixed set of random draws. About half of the
#   simulations still decline there. A break-even survival is therefore less than a programme should
#   aim for, and a break-even fishing mortality is an upper limit and not a safe rate.
# {% endif %}

# %% language="prose"
# (methods-later-models)=
# ## Values for later models
#
# For element 21 we give the mean vital rates from which a later model can start.
# {% if uses.calibration %}
#   A calibrated young-of-year survival balances the other rates, and holds only with them. A model
#   that revises fecundity or natural mortality should solve for it again, or the revision will pass
#   for a trend. A model of a threat or a remedy should do the opposite, and apply the effect with
#   young-of-year survival unchanged.
# {% endif %}
# {% if uses.recruits_given %}
#   Where every rate is given, a change in any of them changes $\lambda$.
# {% endif %}
# Mean rates alone will not give our risks, which also rest on the variation and the other
# {{ link("settings", "settings") }} of the simulations. Any value marked as assumed, reconstructed
# or illustrative should give way to a measurement as soon as there is one.

# %% language="prose"
# (methods-uncertainty)=
# ## Uncertainty
#
# More simulations reduce simulation error, but not the error in the parameters or in the structure
# of the model. To measure the error due to parameters, we sample all that have a range along a
# Sobol' sequence, and impose any stated correlations with a Gaussian copula. A sampled mean keeps
# its CV. Each parameter set is made into a model as the best estimates were, and simulated fewer
# times, on the same random draws, and its answers are scaled by the ratio of the full to the
# smaller sample at those estimates. Most simulation error cancels in that ratio. What remains, and
# the limited number of sets, leave the ends of an interval good to about their first digit. Where
# any range is assumed, the central 95% of the answers has no known coverage, and we call it a
# *plausible range*.
#
# {% if uses.established %}
#   To average a risk over the ranges, we give each parameter set its own random draws and pool the
#   simulations of all sets, about 32,000 in total at the usual settings. The same pooling, with
#   equation {eq}`eq-mvp`, gives the number of adults whose averaged risk is the accepted one. A set
#   whose values do not make a workable model is left out. The chance that a population has enough
#   adults, or enough habitat, is taken against the one recovery target, over the interval of
#   abundance or of habitat and over the sets. We put that chance into words on one scale: *very
#   unlikely* up to 5%, *unlikely* up to 25%, *uncertain* between 25% and 75%, *likely* from 75% and
#   *very likely* from 95%.
# {% endif %}
#
# Each parameter's share of the variance in the logarithm of an answer comes from an additive cubic
# regression on the sampled values. The shares are of first order, so what they leave over is due to
# interactions, and what correlated parameters explain jointly goes to the one listed first. The
# ranking reflects the ranges as much as the biology, since an assumed range that is too wide earns
# too large a share. We rank what can be measured apart from assumptions, such as the rate of
# catastrophes or the threshold of extinction, which no survey of the population would settle.
#
# To test the structure of the model, we add
# {ref}`autocorrelation, demographic stochasticity, an Allee effect and patches <methods-structure>`
# one at a time, at assumed settings.
# {% if uses.catastrophes %}
#   We also let catastrophes strike after the year's projection and not in its place.
# {% endif %}
# {% if uses.established %}
#   Each variant is calibrated afresh, so that its trend does not change with its structure, and
#   with patches the target is the total over all of them.
# {% endif %}
# These comparisons use fewer simulations, so a small difference may be due to chance.
# {% if uses.joint_risk %}
#   Where a species has several populations, we give the chance of losing them all if their fates
#   are independent, and if they share part or all of their environment and catastrophes.
#   Populations insure one another only as far as they escape one another's worst years.
# {% endif %}

# %%
page.end()
