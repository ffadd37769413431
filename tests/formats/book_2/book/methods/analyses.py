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
from fishrpa.analysis.methods import methods_in_use
from fishrpa.report.page import Page

page = Page("analyses")
uses = methods_in_use(scenarios.all_species(species, overrides))

# %% language="prose"
# A recovery potential assessment answers a fixed list of questions, called
# {term}`elements <Element>` {cite:p}`dfo2007`. This chapter gives the methods for the nine that
# call for a population model and for the one on abundance and trend, with the limits that apply to
# every result of each kind. Most results come from many simulated histories of a population, called
# {term}`runs <Run>`. All cases in a comparison use the same random draws, so the differences among
# them carry little simulation error.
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
# {% endif %}
#
# {% if uses.biomass_fit %}
#   Biomass comes from a hurdle model of tows, after {cite:t}`pygmytrends`. The log odds of a catch,
#   and the log mean of a gamma distribution for its density, each have an effect of year, a
#   quadratic in log depth and a Matérn spatial field that all years share. The product of the two
#   parts is summed over a grid, for 1,000 draws of the coefficients. The occupied area is where
#   presence is more likely than not. A patch of habitat is a group of touching cells above the mean
#   density, and counts if it is as large as a viable population needs.
# {% endif %}
#
# {% if uses.status_screen %}
#   We screen measured abundance and trend against four of the quantitative criteria that COSEWIC
#   shares with the IUCN {cite:p}`cosewic2021`, whose Vulnerable is COSEWIC's Threatened
#   ({{ ref("criteria") }}). A2 and C1 need a measured trend, C1 and D1 a measured abundance, and E
#   needs both. A criterion that lacks them is not judged, and a value that is only assumed screens
#   nothing. The probability that a threshold is met is taken over the intervals of abundance and
#   trend, as if those were independent, the life history were exact and the trend held throughout
#   each period. An estimate is carried through any decline surveyed since it was made, but through
#   no rise. For criterion E we count quasi-extinction, which comes before the last fish dies.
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
#   The recovery target is the {term}`minimum viable population <MVP>` (MVP), the fewest adults
#   whose risk of extinction over a stated period does not exceed an accepted level
#   {cite:p}`shaffer1981`. A run starts in the stable structure, with any carrying capacity equal to
#   its starting number. It counts as extinct from the first year in which adults fall below a
#   {term}`quasi-extinction threshold <Quasi-extinction threshold>` $Q$, which stands in for the
#   hazards of very small numbers {cite:p}`lande1988,morris2002`.
#   {% if uses.threshold_on_all_fish %}
#     Where the threshold counts juveniles too, the target is still in adults.
#   {% endif %}
#
#   Because capacity scales with the start, a population twice as large lives through the same
#   history at twice the numbers, and one set of runs gives the whole extinction curve. Let $u$ be
#   the lowest number of adults in a run, per adult at the start. The risk $P$ from $N$ adults, and
#   the MVP, are then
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
#   any declining population therefore supposes that the decline has been halted.
#   {% if uses.no_compensation %}
#     Without compensation, a calibrated model may instead
#     {ref}`grow when it is simulated <methods-growth-rates>`. Its target then supposes that growth,
#     and we give beside it the target of a truly stable population.
#   {% endif %}
#   A target applies to each isolated population. It is the least that persistence requires, and not
#   a level down to which fish may be taken.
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
#   *Abundance* is drawn for each run from the interval of that estimate. Where it is unknown, we
#   give risk against abundance and draw no conclusion about the present population.
#
#   *Carrying capacity* is the starting number of each run, or a known capacity if that is smaller.
#   Any larger capacity would let a stable or declining population recover without a cause. A truly
#   stable population therefore has the risk that equation {eq}`eq-mvp` gives at its size.
#   {% if uses.no_compensation %}
#     A model without compensation has no capacity. Nothing caps its lucky runs, so the upper edge
#     of its projection is not a forecast.
#   {% endif %}
#
#   *The trend* is an input, which only a series of surveys could confirm. It is a yearly factor on
#   both the fish and their capacity, drawn for each run if it has an interval. A decline lasts the
#   whole run, and we show beside it one that stops after three generations and one that stops at
#   once. Growth stops at a known capacity, or else after three generations. A decline of unknown
#   rate is assumed to be that of the declining growth state. An unknown trend is assumed to be
#   stable, with the declining state shown beside it.
#   {% if uses.no_compensation %}
#     Without compensation, stable means truly stable, and vital rates that imply a decline take
#     precedence over an assumed trend.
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
#     Without compensation a gain in $\lambda$ compounds from year to year, and the model cannot
#     value a gain in habitat.
#   {% endif %}
#
#   (methods-recovery)=
#   ## The chance and time of recovery
#
#   A recovery starts from the estimated abundance if that is below the target. Otherwise it is
#   hypothetical, and starts from a stated proportion of the target; for a population above its
#   target, the chance of staying there matters more. The target is held at its value without
#   measures.
#
#   For the chance of recovery (element 15) we simulate a grid of lasting changes, of up to 20%
#   either way in instantaneous mortality from age 1 and up to 40% in young-of-year survival, on top
#   of the trend. For each pair we give the probability of reaching the target within three
#   generations (at least ten years), of reaching it within the run, and of being above it in the
#   last year. The last matters most, since a run can touch the target in a few good years and then
#   fall back. The grid shows what a change would bring, not whether it can be made. It rests on
#   fewer runs than the risk of extinction does, so it can differ from that by a few percentage
#   points and cannot measure a small risk. We also solve for the least gain in habitat, and in
#   survival, that gives an even chance of ending above the target.
#
#   The time to recovery (element 20) is the year in which the adults of a run first reach the
#   target. We give the years by which half of all runs, and 95% of them, have done so; runs that
#   never arrive are counted, and so there may be no such year. Recovery needs a cause, and we keep
#   three cases apart: as things are, with each measure, and with *limits lifted*. In the last,
#   whatever holds the population down is removed, and any decline ends.
#   {% if uses.compensation %}
#     Carrying capacity is then the known one, or else what the habitat could hold, or else the
#     target.
#   {% endif %}
#   {% if uses.no_compensation %}
#     A model without compensation is put in the growing state.
#   {% endif %}
#   No measure is known to do all that, so this case is a bound and not a forecast. All the times
#   are too short if a threat that the model leaves out is still at work.
# {% endif %}

# %% language="prose"
# {% if uses.established %}
#   (methods-harm)=
#   ## Allowable harm
#
#   Harm, $H$, is an added proportion of deaths, which multiplies the survival of a life stage by
#   $1 - H$. We keep apart the response of a population to harm and the scope for it, because only
#   the second says how much could be allowed.
#
#   ### The response to harm
#
#   The {term}`elasticity <Elasticity>` of $\lambda$ to a vital rate $v$ is the proportional change
#   in the one for a proportional change in the other {cite:p}`caswell2001`:
#
#   $$
#   \varepsilon_\lambda = \frac{v}{\lambda} \frac{\partial \lambda}{\partial v}.
#   $$ (eq-elasticity)
#
#   The elasticities to survival at all ages, young-of-year included, sum to 1. They show which
#   rates matter most. The {term}`response <Response>` goes further, and is the harm to one life
#   stage, acting alone, that brings an otherwise unharmed population to a reference line. Where
#   even the whole loss of a stage falls short of the line, we report it as *not reached*, which
#   does not mean that the loss is harmless.
#
#   {% if uses.compensation %}
#     With compensation, harm lowers the number at which a population settles, and the line is a
#     stated loss of adults. The usual loss of 25% is an arbitrary example, taken from
#     {cite:t}`pygmy`, and is not an allowance. If $G$ is the yearly projection, the equilibrium
#     $\hat{\mathbf{n}} = G(\hat{\mathbf{n}})$ responds to a rate as {cite:p}`caswell2019`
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
#     each response exactly, on the cycle into which periodic harm settles, and judge it at the
#     *trough*, the year of that cycle with the fewest adults. A *single loss* happens once, and is
#     judged by the deepest dip that follows it in the median of simulated runs. A loss of habitat
#     is permanent, and lowers adults in proportion. Simulations without catastrophes then add the
#     effect of environmental stochasticity, by comparing mean adults over the last 15 years with
#     carrying capacity.
#   {% endif %}
#
#   {% if uses.no_compensation %}
#     Without compensation there is no equilibrium, and only a growing population has fish to spare,
#     so the line is $\lambda = 1$. To first order, the proportional change in a rate that brings a
#     population there is {cite:p}`velez2009`
#
#     $$
#     \Delta = \frac{1}{\varepsilon_\lambda} \cdot \frac{1 - \lambda}{\lambda}.
#     $$ (eq-effort)
#
#     A fall is harm, and a rise is the effort that would halt a decline. We give this *linear rule*
#     only for comparison, beside the exact change in the matrix at mean rates. Following
#     {cite:t}`warmouth`, it takes cautious elasticities from many random matrices: their 2.5%
#     quantile for a rise, and their 97.5% quantile for a fall. The response is for the population's
#     own $\lambda$ where that is stated, and otherwise for the hypothetical growing state. A
#     one-time removal is judged by its effect on the geometric mean of ten yearly eigenvalues.
#   {% endif %}
#
#   A fish that is killed before it spawns takes that year's eggs with it, so the same kill costs
#   more before spawning than after, and we give the response both ways. Unless we say otherwise it
#   is for a kill after spawning, as in published assessments.
#   {% if uses.spawns_once %}
#     In a fish that spawns only once, it is for a kill before spawning.
#   {% endif %}
#   Adults are counted at the census, ahead of that year's kill, so a kill before spawning costs a
#   larger proportion of the spawners than of the adults counted.
#
#   ### The scope for harm
#
#   The {term}`scope for harm <Scope for harm>` is the largest yearly proportion of fish of age 1
#   and older that can be killed, by all causes together, while the response stays within the
#   reference line and the risk of extinction stays within the accepted one. We judge it from the
#   present state at the lower limit of abundance. Unless we say otherwise, fish are taken before
#   they spawn, which is the worse case, and in the year of a catastrophe too. The scope is zero if
#   the population is declining or its risk is already too high, and it cannot be determined if
#   abundance is unknown. The limit is the proportion and not the number of fish that it stands for,
#   since a fixed kill goes on when fish are few.
#
#   {% if uses.activities %}
#     An *activity* kills a fixed number of fish or destroys habitat, and we judge it by the risk of
#     extinction with it, alone and with all the others. Lost habitat removes its proportion of the
#     carrying capacity or, without compensation, of the fish, once. A risk within the accepted one
#     allows nothing by itself, since every kill counts against the scope.
#   {% endif %}
# {% endif %}

# %% language="prose"
# {% if uses.stocking %}
#   (methods-reintroduction)=
#   ## Reintroduction
#
#   A hatchery can supply any number of fish for a while, so the target of a reintroduction is a
#   rate and not a number: stocking succeeds if the wild population sustains itself afterwards. With
#   $n^{\text{wild}}$ the number of wild fish, $t_{\text{stop}}$ the last year of stocking and
#   $t_{\text{end}}$ the last of the run, the post-stocking growth rate is
#
#   $$
#   \lambda_{\text{ps}} =
#   \left(\frac{n^{\text{wild}}(t_{\text{end}})}{n^{\text{wild}}(t_{\text{stop}})}\right)
#   ^{1 / (t_{\text{end}} - t_{\text{stop}})}.
#   $$ (eq-post-stocking)
#
#   A run is extinct if it ends with fewer than one fish. A parameter
#   {term}`breaks even <Break-even>` at the value that makes the median of $\lambda_{\text{ps}}$
#   equal to 1, which we find by root-finding on a fixed set of random draws. About half of the runs
#   still decline there. A break-even survival is therefore less than a programme should aim for,
#   and a break-even fishing mortality is a ceiling and not a safe rate.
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
# More runs reduce simulation error, but not the error in the parameters or in the structure of the
# model. To measure the error due to parameters, we sample all that have a range along a Sobol'
# sequence, and impose any stated correlations with a Gaussian copula. A sampled mean keeps its CV.
# Each parameter set is made into a model as the best estimates were, and simulated with fewer runs,
# on the same random draws, and its answers are scaled by the ratio of the full to the smaller
# simulation at those estimates. Most simulation error cancels in that ratio. What remains, and the
# limited number of sets, leave the ends of an interval good to about their first digit. Where any
# range is assumed, the central 95% of the answers has no known coverage, and we call it a
# *plausible range*.
#
# {% if uses.established %}
#   The {term}`predictive target <Predictive target>` is the number of adults whose risk, averaged
#   over the parameter sets, is the accepted one. It comes from equation {eq}`eq-mvp` with the runs
#   of all sets pooled. A verdict on status or habitat is a probability over the sets and over the
#   interval of abundance or of habitat. We put it into words on one scale: *very unlikely* up to
#   5%, *unlikely* up to 25%, *uncertain* between 25% and 75%, *likely* from 75% and *very likely*
#   from 95%.
# {% endif %}
#
# Each parameter's share of the variance in the logarithm of an answer comes from an additive cubic
# regression on the sampled values. The shares are of first order, so what they leave over is due to
# interactions, and what correlated parameters explain jointly goes to the one listed first. The
# ranking reflects the ranges as much as the biology, since an assumed range that is too wide earns
# too large a share. We rank what can be measured apart from judgements, such as the rate of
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
# These comparisons use fewer runs, so a small difference may be due to chance.
# {% if uses.joint_risk %}
#   Where a species has several populations, we give the chance of losing them all if their fates
#   are independent, and if they share part or all of their environment and catastrophes.
#   Populations insure one another only as far as they escape one another's worst years.
# {% endif %}

# %%
page.end()
