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
from fishrpa.assessment import methods
from fishrpa.report.exhibits import sources
from fishrpa.report.page import Page

page = Page("analyses")
models = scenarios.all_species(species, overrides)
# Which methods do these species use, and at what settings? Only those are described.
uses = methods.used_for(models)
established = [model for model in models if not model.parameters.stocking]
risks = methods.values_of("viability.risk", established)
periods = methods.values_of("simulation.years", established)
starts = methods.values_of("population.start_share", established)
reproduces_cisco = any(model.parameters.slug == "cisco" for model in models)
depletion_limits = methods.values_of("harm.acceptable_decline", established)

# %% language="prose"
# A recovery potential assessment addresses a standard list of questions, called
# {term}`elements <Element>` {cite:p}`dfo2007`. We addressed the element on abundance and trend and
# the nine that require a population model.
# {% if uses.established and uses.stocking %}
#   {% call say.methods.within(uses.established) %}
#     We estimated a recovery target, the habitat that it requires, the prospects of recovery and
#     the scope for allowable harm.
#   {% endcall %}
#   {% call say.methods.within(uses.stocking) %}
#     We asked instead whether {ref}`stocking <methods-reintroduction>` could establish a
#     self-sustaining population.
#   {% endcall %}
# {% elif uses.established %}
#   We estimated a recovery target, the habitat that it requires, the prospects of recovery and the
#   scope for allowable harm.
# {% else %}
#   The central question was whether stocking could establish a self-sustaining population.
# {% endif %}
# {% if uses.populations %}
#   We assessed each population separately, assuming no movement between populations.
# {% endif %}
#
# Most results summarize many {term}`simulations <Simulation>`, each of which is one possible future
# of the population ({{ ref("settings") }}). We used the same random numbers for all scenarios in a
# comparison, so that differences among them contain little simulation error.

# %%
page.table(
    "settings",
    sources.analysis_table(models),
    """Main settings of the analyses. The smaller number of simulations was used where many
    projections were compared. Sources are given in the appendix of settings.""",
)

# %% language="prose"
# (methods-abundance)=
# ## Abundance, trend and status
#
# {% if uses.status_screen %}
#   Surveys usually estimate biomass or the number of fish of all ages, whereas the model counts
#   adults. We converted any such estimate to adults using the model's stable age structure and sex
#   ratio. The resulting interval does not include error in that conversion.
# {% endif %}
#
# {% if uses.established %}
#   We estimated a population's {term}`trend <Trend>`, its annual rate of change, only from
#   observations. Growth in the model was not taken as evidence of a trend, and neither was a series
#   of fewer than five estimates of abundance. We describe a population as *declining* if the whole
#   interval of its trend is below 1, or if a decline was reported without an interval. Where the
#   interval includes 1, we say how steep a decline the data allow, but base the advice on the
#   estimate.
# {% endif %}
#
# {% if uses.trend_fit %}
#   Where there were five or more annual estimates, we fitted the trend with a state-space model
#   {cite:p}`humbert2009`.
#   True log abundance $x_t$ followed a random walk with drift, and the logarithm of each annual
#   estimate, $o_t$, was an observation of it:
#
#   $$
#   x_{t+1} = x_t + \ln \lambda + \eta_t, \qquad o_t = x_t + \nu_t,
#   $$ (eq-trend)
#
#   where the process error $\eta$ and observation error $\nu$ are normally distributed. The model
#   was fitted by restricted likelihood. Short series often give a process variance of zero, and so
#   an interval that is too narrow. To avoid this, we averaged Student's distribution for
#   $\ln \lambda$ over the proportion of the variance due to process error, weighted by that
#   likelihood.
#
#   Where several sources gave a trend, we used the lowest estimate and the lowest of their lower
#   limits. An older estimate of abundance was reduced by any decline surveyed since, but was never
#   increased. If the latest survey found no fish and no rate of decline was available, we treated
#   the population as declining at an unknown rate.
# {% endif %}
#
# {% if uses.biomass_fit %}
#   We estimated abundance from survey tows with a hurdle model, following {cite:t}`pygmytrends`.
#   Presence was modelled on the logit scale, and density where present with a gamma distribution
#   and a log link. Each part had a year effect, a quadratic effect of log depth and a Matérn
#   spatial field common to all years. We summed the product of the two parts over a grid, for 1,000
#   draws of the coefficients. The occupied area comprised the cells in which presence was more
#   likely than not. Adjoining cells of above-average density formed a habitat patch, which we
#   counted if it was large enough for a viable population.
# {% endif %}
#
# {% if uses.status_screen %}
#   We compared the available estimates with four of the quantitative criteria that COSEWIC shares
#   with the IUCN {cite:p}`cosewic2021` ({{ ref("criteria") }}).
#   Criterion A2 requires an estimate of the trend, D1 an estimate of abundance, and C1 and E both;
#   we did not apply a criterion to values that were only assumed. The probability of meeting a
#   threshold was calculated over the intervals of abundance and trend, assuming that the two were
#   independent, that the life history was known exactly and that the trend was constant. For
#   criterion E we counted quasi-extinction, which precedes the loss of the last fish.
#
#   This comparison is not a status assessment, and cannot show that a species is not at risk. Any
#   one criterion is enough for a designation, and we did not consider A1 (a decline whose causes
#   have ceased), A3 and A4 (future declines), B (a small range), C2 (few fish, in small or
#   fluctuating populations) or D2 (very few locations).
#   {% if uses.populations %}
#     We also treated populations separately, whereas COSEWIC assesses a whole designatable unit.
#   {% endif %}
# {% else %}
#   With no estimate of abundance or trend, we could not apply COSEWIC's quantitative criteria of
#   status {cite:p}`cosewic2021`.
# {% endif %}

# %%
criteria = pd.DataFrame(
    [
        ("A2, past decline", "50% in 10 years or three generations", "30% in the same period"),
        (
            "C1, small and declining",
            "Under 2,500, and 20% in 5 years or two generations",
            "Under 10,000, and 10% in 10 years or three generations",
        ),
        ("D1, very small", "Under 250", "Under 1,000"),
        ("E, risk of extinction", "20% in 20 years or five generations", "10% in 100 years"),
    ],
    columns=["Criterion", "Endangered", "Threatened"],
)
if uses["status_screen"]:
    page.table(
        "criteria",
        criteria,
        """The four quantitative criteria of status that we applied. Numbers are mature fish of both
        sexes. Of two periods the longer applies, up to 100 years if it lies in the future.
        COSEWIC's Threatened corresponds to the IUCN's Vulnerable.""",
    )

# %% language="prose"
# {% if uses.established %}
#   (methods-target)=
#   ## The recovery target
#
#   We defined the {term}`recovery target <Recovery target>` as a stable or increasing population
#   with enough adults to be viable. A population with a downward trend does not meet the target,
#   however large it is, and without an estimate of the trend only its abundance can be judged.
#   {% if uses.known_capacity %}
#     Nor is the target met if the carrying capacity is below the required number.
#   {% endif %}
#   {% if uses.existing_fishing %}
#     It is also not met if existing fishing would reduce the adults below the required number.
#   {% endif %}
#
#   The number of adults was based on the {term}`minimum viable population <MVP>` (MVP), the
#   smallest population that has an acceptably low risk of extinction {cite:p}`shaffer1981`. We
#   accepted a risk of {{ risks | map("share") | listing("or") }} over {{ periods | listing("or") }}
#   years. Each simulation began at carrying capacity with the stable age structure, and was counted
#   as extinct if adults ever fell below a
#   {term}`quasi-extinction threshold <Quasi-extinction threshold>`, $Q$ ({{ ref("settings") }}).
#   This threshold represents the additional hazards that very small populations face
#   {cite:p}`lande1988,morris2002`.
#   {% if uses.threshold_on_all_fish %}
#     {% call say.methods.within(uses.threshold_on_all_fish) %}
#       The threshold included juveniles, but the target is still expressed in adults.
#     {% endcall %}
#   {% endif %}
#
#   Because carrying capacity equalled initial abundance, doubling the initial abundance doubled the
#   whole trajectory, and one set of simulations gave the risk at every population size. We recorded
#   $u$, the lowest number of adults in each simulation relative to the initial number. The risk of
#   extinction $P$ for a population of $N$ adults, and the MVP, were then
#
#   $$
#   P(N) = \Pr\left(u < \frac{Q}{N}\right), \qquad \text{MVP} = \frac{Q}{u^{*}},
#   $$ (eq-mvp)
#
#   where $u^{*}$ is the quantile of $u$ at the accepted risk. We call this the *direct* estimate.
#   Its
#   95% interval, from the order statistics of $u$, reflects simulation error only. The scaling does
#   not hold with demographic stochasticity or an Allee effect, and in those cases we searched over
#   population sizes.
#
#   We calculated the MVP at the best estimates of the parameters, and again with the risk
#   {ref}`averaged over their ranges <methods-uncertainty>` where any had one. The larger result
#   became the recovery target, and was used for all estimates of habitat and recovery time. Other
#   MVPs, such as those of alternative scenarios, are given only for comparison.
#
#   {% if uses.logistic_fit or uses.power_fit %}
#     Published assessments commonly simulate a few population sizes and read the MVP from a
#     *fitted* curve,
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
#     For comparison, we fitted such a curve to twelve sizes. We did not use it for the target,
#     because the result depends on the sizes chosen.
#     {% if uses.logistic_fit %}
#       A logistic fit is also dominated by the many extinctions of small populations, and not by
#       the few that determine a low risk.
#     {% endif %}
#   {% endif %}
#
#   No number of fish can save a population that declines even at low density, so we calculated the
#   target with any decline halted{% if uses.existing_fishing %} and without fishing{% endif %}.
#   {% if uses.no_compensation %}
#     Without compensation, the initial abundance served as the {ref}`ceiling <methods-ceiling>`.
#     Some published assessments allow unlimited growth instead, which gives a smaller MVP that
#     holds only if the growth continues.
#   {% endif %}
#   The target applies to each isolated population. {{ say.target.not_a_floor() }}
# {% endif %}

# %% language="prose"
# {% if uses.established %}
#   (methods-habitat)=
#   ## Habitat
#
#   We estimated the habitat needed to support the target as the
#   {term}`minimum area for population viability <MAPV>` (MAPV) {cite:p}`velez2010`. The target was
#   converted to fish of age 1 and older, of both sexes, using the stable age structure, and this
#   number was divided by their density.
#   {% if uses.biomass_density %}
#     {% call say.methods.within(uses.biomass_density) %}
#       We calculated density from the measured biomass per hectare and the mean weight of a fish.
#     {% endcall %}
#   {% endif %}
#   {% if uses.density_allometry %}
#     {% call say.methods.within(uses.density_allometry) %}
#       We predicted density $D$ (fish per ha) from body weight:
#     {% endcall %}
#
#     $$
#     \log_{10} D = d_0 + d_1 \log_{10} W.
#     $$ (eq-area)
#
#     The general coefficients are $d_0 = 4.48$ and $d_1 = -1.01$ {cite:p}`randall1995`, and the
#     {{ link("settings", "appendix") }} gives those that we used.
#     {% if uses.surveyed_density %}
#       {% call say.methods.within(uses.surveyed_density) %}
#         We set $d_0$ from a local survey, so that the fish counted just filled the area surveyed.
#       {% endcall %}
#     {% endif %}
#     {% if uses.daily_area and uses.area_at_mean_weight %}
#       {% call say.methods.within(uses.daily_area) %}
#         We applied the equation day by day to each cohort as it grew and died, and took the area
#         needed on the day of greatest demand.
#       {% endcall %}
#       Otherwise we applied it at the mean weight of the population.
#     {% elif uses.daily_area %}
#       We applied the equation day by day to each cohort as it grew and died, and took the area
#       needed on the day of greatest demand.
#     {% else %}
#       We applied the equation at the mean weight of the population.
#     {% endif %}
#   {% elif uses.surveyed_density %}
#     {% call say.methods.within(uses.surveyed_density) %}
#       Density came from a count of fish in a known area.
#     {% endcall %}
#   {% elif not uses.biomass_density %}
#     No area could be estimated here, because neither body weights nor a count of fish in a known
#     area was available.
#   {% endif %}
#
#   Any error in the target or in density passes directly into the MAPV. The estimate also assumes
#   that all of the area is suitable and connected, and does not account for the needs of particular
#   life stages, such as spawning grounds. Habitat beyond the MAPV is not surplus, because the fish
#   that it supports lower the risk of extinction.
# {% endif %}

# %% language="prose"
# {% if uses.established %}
#   (methods-projections)=
#   ## Projections
#
#   We projected each population from its latest estimate of abundance under the
#   {term}`status quo <Status quo>`, in which the present trend and habitat continue with no new
#   harm or recovery measures. Each simulation drew its initial abundance and its trend from their
#   intervals, where these were available. Where abundance was unknown, we calculated the risk of
#   extinction over a range of abundances and drew no conclusion about the present population.
#
#   We set carrying capacity equal to the initial abundance of each
#   simulation{% if uses.known_capacity %}, or to the known capacity if that was smaller{% endif %},
#   because a larger capacity would let a stable or declining population recover without any cause.
#   A stable, unfished population therefore had the risk given by equation {eq}`eq-mvp`.
#
#   The trend was applied each year to both abundance and carrying capacity. A decline continued to
#   the end of the projection, and for comparison we also stopped it immediately or after three
#   generations.
#   {% if uses.known_capacity %}
#     Growth stopped at the carrying capacity where this was known. Otherwise it stopped
#   {% else %}
#     Growth stopped
#   {% endif %}
#   after three generations, or sooner if the available habitat was full. Where the trend was
#   unknown, we assumed a stable population and show the declining growth state alongside it. We
#   also used that state for a decline of unknown rate.
#   {% if uses.no_compensation %}
#
#     A model without compensation can decline because of its own vital rates or their variation. We
#     took any such decline as the trend, unless a trend had been estimated or a steeper decline was
#     assumed. In those cases we first removed the model's own decline, to avoid counting it twice.
#   {% endif %}
#
#   We report the larger of two risks of extinction: that at the best estimates of the parameters,
#   and that averaged over their ranges. Both include any uncertainty in abundance and trend. Where
#   the trend has an interval, we also give the risk at its point estimate. A risk within simulation
#   error of the accepted level is described as about at that level, which does not alter the
#   advice.
#   {% if uses.patches %}
#
#     Patches protect a population only to the extent that their bad years differ. Where this was
#     unknown, we assumed that their environment and catastrophes were fully shared, both for the
#     target and in the projections.
#   {% endif %}
#
#   (methods-measures)=
#   ## Recovery measures
#
#   We represented a {term}`recovery measure <Recovery measure>` as a permanent proportional change
#   in young-of-year survival, juvenile or adult mortality, fecundity or carrying capacity. It took
#   effect in the first year, in addition to any trend, and a change $\Delta$ in mortality
#   multiplied survival by $e^{-\Delta M}$. Unless a study is cited, the changes are *illustrative*:
#   they show the benefit of a change of that size, and not that it can be achieved. Their ranking
#   depends on the sizes chosen and ignores cost.
#
#   We calculated the immediate effect of each measure on $\lambda$.
#   {% if uses.compensation %}
#     With compensation this gain is temporary, because young-of-year survival falls as the
#     population grows, so we also calculated the lasting gain in adults at equilibrium. Added
#     habitat raises that equilibrium without changing any rate at a given density.
#   {% endif %}
#   {% if uses.no_compensation %}
#     Without compensation, a higher $\lambda$ increases abundance only up to the ceiling, and added
#     habitat raises the ceiling.
#   {% endif %}
#   We assumed that no measure would halt a decline of unknown cause, so for a declining population
#   we report only the gain in adults.
#
#   (methods-recovery)=
#   ## The chance and time of recovery
#
#   We simulated recovery at the best estimates of the parameters, and held the target at its value
#   without measures. A population below its target started from its estimated abundance. For any
#   other, we simulated a hypothetical recovery from {{ starts | map("share") | listing("or") }} of
#   the target, although for a population above its target the chance of staying there matters more.
#   Where abundance was unknown, this hypothetical population had no trend and had room
#   to reach the target, so it does not show whether the real population will recover.
#
#   To estimate the chance of recovery (element 15), we combined permanent changes of up to ±20% in
#   instantaneous mortality from age 1 with changes of up to ±40% in young-of-year survival, in
#   addition to the trend. For each combination we recorded how often the population reached the
#   target within three generations (at least ten years), reached it at any time, and was at or
#   above it in the final year. We give most weight to the last, because a population can reach the
#   target in a few good years and then fall back. These probabilities rest on fewer simulations
#   than the risk of extinction, so they can differ from it by a few percentage points and cannot
#   resolve a small risk. We also solved for the smallest gain in habitat, and in survival, that
#   gave an even chance of ending above the target. A gain was considered *not attainable* if it
#   required survival above 1 or more than ten times the present habitat.
#
#   Time to recovery (element 20) was the year by which half of the simulations had reached the
#   target, and we also give the year by which 95% had done so. We report a time only if the
#   population was not declining, reached the target in at least half of the simulations, and would
#   settle at or above it in the deterministic projection used for the
#   {ref}`depletion test <methods-harm>`. Otherwise we conclude that it does not recover in that
#   scenario. An unknown trend was treated as stable.
#
#   We compared the status quo with each measure and with a scenario of
#   {term}`threats removed <Threats removed>`, in which any decline and any fishing ended. In this
#   scenario, carrying capacity rose to its known value or, if that was unknown, to the number that
#   the habitat could hold. If neither was known, it rose to the target, and it was never lowered.
#   No known measure would achieve all of this, and the scenario is neither a forecast nor an upper
#   bound. All recovery times will be underestimates if a threat that the model omits is still
#   acting.
# {% endif %}

# %% language="prose"
# {% if uses.established %}
#   (methods-harm)=
#   ## Allowable harm
#
#   We modelled harm as an added mortality $H$, which multiplied the survival of a life stage by
#   $1 - H$. We first examined the population's {term}`sensitivity to harm <Sensitivity to harm>`,
#   which shows the life stages that matter most. We then estimated the
#   {term}`scope for allowable harm <Scope for allowable harm>`, which also takes account of
#   abundance, trend and the risk of extinction. Only the scope indicates how much harm could be
#   permitted.
#
#   Both analyses refer to a {term}`depletion limit <Depletion limit>`, $\delta$, the largest
#   acceptable loss of adults, which we set at
#   {{ depletion_limits | map("share") | listing("or") }}. The limit is a convention and not a
#   biological threshold; the usual value of 25% comes from an example in {cite:t}`pygmy`.
#
#   ### Sensitivity to harm
#
#   We calculated the {term}`elasticity <Elasticity>` of $\lambda$ to each vital rate $v$, which is
#   the proportional change in $\lambda$ for a small proportional change in the rate
#   {cite:p}`caswell2001`:
#
#   $$
#   \varepsilon_\lambda = \frac{v}{\lambda} \frac{\partial \lambda}{\partial v}.
#   $$ (eq-elasticity)
#
#   The elasticities to survival sum to 1 over all ages, including young-of-year. Using the matrix
#   at mean rates, we then solved for the added mortality of each life stage that would, on its own,
#   bring an otherwise unharmed population to a limit. If even the complete loss of a stage did not
#   do so, we report the limit as
#   *not reached*, which does not mean that the loss is harmless.
#
#   {% if uses.compensation %}
#     With compensation, harm lowers the abundance at which a population settles, and the limit was
#     the depletion limit. If $G$ is the annual projection, the equilibrium
#     $\hat{\mathbf{n}} = G(\hat{\mathbf{n}})$ changes with a vital rate as {cite:p}`caswell2019`
#
#     $$
#     \frac{\partial \hat{\mathbf{n}}}{\partial v} =
#     \left(\mathbf{I} - \frac{\partial G}{\partial \mathbf{n}}\right)^{-1}
#     \frac{\partial G}{\partial v},
#     $$ (eq-equilibrium)
#
#     where egg production at carrying capacity is held fixed. From this we obtained the elasticity
#     of adult abundance, $\varepsilon_N$. Published assessments use it in a *linear approximation*
#     to the harm that, applied every $y$ years, reduces adults by $\delta$:
#
#     $$
#     H = \frac{\delta\, y}{\varepsilon_N}.
#     $$ (eq-harm)
#
#     We give this approximation for comparison, but solved for each level of harm exactly. Periodic
#     harm was evaluated at the low point of the cycle into which the population settled, and a
#     single loss at the low point of the median simulation. Habitat loss was permanent, and reduced
#     adults in proportion. To include environmental stochasticity, we also simulated harm without
#     catastrophes, and compared mean adult abundance in the last 15 years with carrying capacity.
#   {% endif %}
#
#   {% if uses.no_compensation %}
#     Without compensation there is no equilibrium, and only a growing population can sustain added
#     mortality, so the limit was $\lambda = 1$. The *linear approximation* to the proportional
#     change in a vital rate that brings a population to this limit is {cite:p}`velez2009`
#
#     $$
#     \Delta = \frac{1}{\varepsilon_\lambda} \cdot \frac{1 - \lambda}{\lambda}.
#     $$ (eq-effort)
#
#     A negative value represents harm, and a positive value the improvement needed to halt a
#     decline.
#     Following {cite:t}`warmouth`, we took precautionary elasticities from many random matrices,
#     using their 97.5% quantile for harm and their 2.5% quantile for improvement. We give this
#     approximation for comparison with the exact change in the matrix at mean rates. The exact
#     change was solved at the growth rate implied by the vital rates, or at the population's trend
#     if that was downward or the rates implied no growth. Where no growth rate was specified, we
#     used the hypothetical growing state. A single loss was evaluated by its effect on the
#     geometric mean of ten annual eigenvalues.
#   {% endif %}
#
#   A fish killed before spawning also loses that year's eggs, so we calculated sensitivity to harm
#   both before and after spawning. Unless stated otherwise, we quote the value after spawning, as
#   published assessments do.
#   {% if uses.spawns_once %}
#     In a fish that spawns only once, we quote the value before spawning.
#   {% endif %}
#   Adults were counted before each year's harm, so harm before spawning removes a larger proportion
#   of the spawners than of the adults counted.
#
#   ### The scope for harm
#
#   We considered harm allowable only if it passed both a depletion test and a risk test. As a
#   precaution, both tests started from the lower limit of
#   abundance{% if uses.known_capacity %}, or from the carrying capacity if smaller{% endif %}.
#   {% if not uses.harm_after_spawning.is_general %}
#     Fish were killed before spawning, which is the worse case, and laid no eggs that year.
#   {% endif %}
#   {% if uses.harm_after_spawning %}
#     {% call say.methods.within(uses.harm_after_spawning) %}
#       Harm was applied after spawning.
#     {% endcall %}
#   {% endif %}
#   {% if uses.existing_fishing %}
#     Any existing fishing was included in both tests.
#   {% endif %}
#   {% if uses.harm_scenario %}
#     {% call say.methods.within(uses.harm_scenario) %}
#       We also specified a scenario for harm, and required that harm pass both tests in that
#       scenario as well as under the status quo.
#     {% endcall %}
#   {% endif %}
#
#   For the *depletion test*, we projected the harmed population at the best estimates, without
#   annual variation, catastrophes or a trend. We recorded $R$, the lowest number of adults left to
#   spawn in any year or at equilibrium, relative to the initial number. The harm passed if
#
#   $$
#   R \, \min(\lambda_{20}, 1)^{T} \ge 1 - \delta,
#   $$ (eq-depletion)
#
#   where $\lambda_{20}$ is the 20th percentile of the trend and $T$ is three generations or ten
#   years, whichever is longer. A decline that the data cannot rule out therefore uses up part of
#   the depletion limit. The same percentile is applied to abundance in the Potential Biological
#   Removal of marine mammals {cite:p}`wade1998`.
#   {% if uses.no_compensation %}
#     A ceiling would fully offset any small loss, so for this test we replaced it with
#     Beverton–Holt recruitment, using the model's own growth rate as the maximum. No lasting harm
#     could pass if the population was unable to grow.
#   {% endif %}
#
#   For the *risk test*, the risk of extinction under harm had to remain at or below the accepted
#   level, both at the best estimates and averaged over the parameter ranges. Each simulation drew
#   its trend from the interval, with values above 1 set to 1 so that the result did not rely on
#   future growth. Harm continued in years with a catastrophe.
#
#   We then applied the first of the following rules that fitted the population.
#
#   1. If its trend was below 1, whether estimated, assumed or implied by the vital rates, there was
#      no {term}`scope for harm <Scope for harm>`.
#   2. If it failed either test with no added harm, there was no scope.
#   3. If there was no estimate of abundance, the scope could not be determined.
#   4. If the trend was unknown or only assumed, the scope could not be determined. We then
#   calculated
#      the scope that would apply if surveys showed a stable population, and concluded that there
#      was none if even this was zero.
#   5. Otherwise, the scope was the level of harm up to which both tests were passed.
#
#   We solved separately for two alternative forms of the scope: an annual proportion of each age
#   from
#   1 up, which excludes young-of-year, and a fixed annual number of adults of both sexes. The
#   number is much smaller than the proportion would suggest, because a fixed kill continues when
#   fish are scarce. Both are rounded down and apply to all new sources of harm combined. A scope
#   set by the risk test is precise to about 10%, apart from simulation error. The scope may be too
#   high if abundance or the trend has no interval.
#
#   {% if uses.activities %}
#     We also tested the *activities* named under element 22, each of which killed a fixed number of
#     fish or destroyed habitat.
#     Lost habitat immediately removed the same proportion of the fish and of carrying capacity. We
#     tested each activity alone, but based the advice on their combined effect. Activities were
#     within the scope for harm if there was a scope and they passed both tests. They exceeded it if
#     there was none or if they failed either test, assuming a stable population where the trend was
#     unknown. In other cases, as when habitat was lost from an unknown total, we could reach no
#     conclusion.
#   {% endif %}
# {% endif %}

# %% language="prose"
# {% if uses.stocking %}
#   (methods-reintroduction)=
#   ## Reintroduction
#
#   A hatchery can maintain almost any abundance while releases continue, so we judged a
#   reintroduction by whether the population sustained itself after they ended. We simulated the
#   population without density dependence or a ceiling, and calculated the
#   {term}`long-term growth rate <Long-term growth rate>` of all adults, $N$:
#
#   $$
#   \lambda_{\text{lt}} =
#   \left(\frac{N(t_{\text{end}})}{N(t_{\text{mid}})}\right)
#   ^{1 / (t_{\text{end}} - t_{\text{mid}})},
#   $$ (eq-long-term)
#
#   where $t_{\text{end}}$ is the last year of the simulation and $t_{\text{mid}}$ is halfway
#   between it and the last year of stocking, $t_{\text{stop}}$. We considered a population
#   {term}`self-sustaining <Self-sustaining>` if the median of $\lambda_{\text{lt}}$ was at least 1.
#   Omitting the first half of the period allowed the stocked fish to die and the age structure to
#   settle, and we note any case in which it was shorter than two generations.
#
#   For comparison{% if reproduces_cisco %} with {cite:t}`cisco`{% endif %}, we also calculated the
#   post-stocking growth rate of wild fish, $n^{\text{wild}}$:
#
#   $$
#   \lambda_{\text{ps}} =
#   \left(\frac{n^{\text{wild}}(t_{\text{end}})}{n^{\text{wild}}(t_{\text{stop}})}\right)
#   ^{1 / (t_{\text{end}} - t_{\text{stop}})}.
#   $$ (eq-post-stocking)
#
#   This rate starts from the few wild fish present when releases end, while stocked fish are still
#   spawning. It can therefore exceed 1 in a declining population, and we based no conclusions on
#   it.
#
#   A simulated population was counted as extinct if it ended with fewer than one fish. We found the
#   {term}`break-even <Break-even>` value of a parameter, at which the median of
#   $\lambda_{\text{lt}}$ equals 1, by root-finding with a fixed set of random numbers. About half
#   of the simulations still decline at that value. A programme should therefore aim above a
#   break-even survival, and a break-even fishing mortality is an upper limit and not a safe rate.
# {% endif %}

# %% language="prose"
# (methods-later-models)=
# ## Values for later models
#
# For element 21, we tabulated the mean vital rates as a starting point for later models.
# {% if uses.calibration %}
#   A calibrated young-of-year survival is valid only in combination with the other rates. It should
#   be recalculated if fecundity or natural mortality is revised, or the revision will appear as a
#   trend. It should be left unchanged when modelling a threat or a recovery measure.
# {% endif %}
# {% if uses.recruits_given %}
#   In a model that was not calibrated, a change in any rate changes $\lambda$.
# {% endif %}
# Reproducing our estimates of risk also requires the annual variation and other
# {{ link("settings", "settings") }} of the simulations. Values marked as assumed, reconstructed or
# illustrative should be replaced as measurements become available.

# %% language="prose"
# (methods-uncertainty)=
# ## Uncertainty
#
# {% if uses.ranges %}
#   We examined uncertainty in both the parameters and the structure of the model. Parameters that
#   had a range were sampled with a Sobol' sequence, using a Gaussian copula for any correlations
#   and holding the CV of annual variation constant. We rebuilt the model for each parameter set and
#   simulated it fewer times, with the same random numbers. To remove most of the simulation error,
#   we scaled each result by the ratio of the full to the smaller sample at the best estimates. The
#   limits of the resulting intervals are reliable to about one significant digit. Where any
#   parameter range was assumed, the central 95% of results is not a confidence interval, and we
#   call it a {term}`plausible range <Plausible range>`.
#
#   {% if uses.established %}
#     To average the risk of extinction over the parameter ranges, we gave each parameter set its
#     own random numbers and pooled the simulations (about 32,000 at the usual settings), omitting
#     any set that did not give a valid model. Applying equation {eq}`eq-mvp` to the pooled
#     simulations gave the abundance at which the averaged risk equalled the accepted level.
#   {% endif %}
#
#   We estimated each parameter's share of the variance in the logarithm of a result by additive
#   cubic regression on the sampled values. These are first-order shares, so any remainder is due to
#   interactions, and variance explained jointly by correlated parameters was assigned to the one
#   listed first. The shares depend on the ranges as well as on the biology, and a range that is too
#   wide will exaggerate a parameter's importance. We ranked measurable parameters separately from
#   assumptions that no survey of the population could settle, such as the catastrophe rate and the
#   extinction threshold.
# {% else %}
#   No life-history parameter had a range, so we treated each as exact.
# {% endif %}
#
# {% if uses.established %}
#   The probability that abundance or habitat was sufficient for the recovery target was calculated
#   over its interval and over any parameter sets. We describe an outcome as *probable* if its
#   probability is at least 75%, *very likely* if it is at least 95%, and *almost certain* if it is
#   at least 99.5%. Between 25% and 75%, we say that it may or may not hold, and below that range we
#   apply the same scale to its opposite.
# {% endif %}
#
# To test the structure of the model, we added
# {ref}`autocorrelation, demographic stochasticity, an Allee effect and patches <methods-structure>`
# one at a time, at assumed values.
# {% if uses.catastrophes_replace_year %}
#   We also let catastrophes strike after the year's projection instead of replacing it.
# {% endif %}
# {% if uses.established %}
#   Each variant was recalibrated so that its trend was unchanged, and the target for a population
#   in patches was the total over all of them.
# {% endif %}
# These comparisons used fewer simulations, so small differences may be due to chance.
# {% if uses.joint_risk %}
#   {% call say.methods.within(uses.joint_risk) %}
#     We also estimated the risk of losing all of several populations, both when their fates were
#     independent and when they shared some or all of their environment and catastrophes.
#   {% endcall %}
# {% endif %}

# %%
page.end()
