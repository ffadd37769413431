# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# (methods-model)=
# # The population model

# %% tags=["parameters"]
species = None
overrides = []

# %%
from fishrpa.analysis import scenarios
from fishrpa.assessment.methods import methods_in_use
from fishrpa.report.exhibits import sources
from fishrpa.report.page import Page

page = Page("model")
models = scenarios.all_species(species, overrides)
uses = methods_in_use(models)

# %% language="prose"
# We describe each population with a stochastic matrix model {cite:p}`caswell2001`, following the
# demographic approach of Canadian recovery potential assessments
# {cite:p}`dfo2007,velez2009,velez2012`. This chapter builds the model from the life history of a
# fish, and the next describes the analyses made with it. The values of the parameters stand with
# the results for each species and in an {{ link("settings", "appendix") }}, and the
# {{ link("glossary", "glossary") }} lists the symbols.
# {% if models | length > 1 %}
#   The species differ in the parts of the model that they use ({{ ref("structures") }}).
# {% endif %}

# %%
if len(models) > 1:
    page.table(
        "structures",
        sources.structure_table(models, [methods_in_use([model]) for model in models]),
        "The structure of the model of each species, over all of its populations and scenarios.",
    )

# %% language="prose"
# (methods-life-history)=
# ## Life history
#
# {% if uses.growth_curve and uses.weight_curve %}
#   Length $L$ (mm) at age $a$ (years) follows the von Bertalanffy curve, and weight $W$ (g) is a
#   power of length:
#
#   $$
#   L_a = L_\infty \left(1 - e^{-k (a - t_0)}\right), \qquad W_a = w_0 L_a^{\,w_1}.
#   $$ (eq-growth)
#
# {% elif uses.growth_curve %}
#   Length $L$ (mm) at age $a$ (years) follows the von Bertalanffy curve,
#
#   $$
#   L_a = L_\infty \left(1 - e^{-k (a - t_0)}\right).
#   $$ (eq-growth)
#
# {% elif uses.weight_curve %}
#   Weight $W$ (g) is a power of length $L$ (mm), $W = w_0 L^{w_1}$.
# {% endif %}
# {% set forms = [
#   uses.fecundity_power and "a power of length ($f = b_0 L^{b_1}$)",
#   uses.fecundity_log_log and "log–log in length ($\\log_{10} f = b_0 + b_1 \\log_{10} L$)",
#   uses.fecundity_log_linear and "log-linear in length ($\\log_{10} f = b_0 + b_1 L$)",
#   uses.fecundity_linear_in_weight and "linear in weight ($f = b_0 + b_1 W$)",
# ] | select | map("safe") | list %}
# {% if forms %}
#   Fecundity $f$, the number of eggs that a female lays, keeps the form in which it was estimated,
#   and is {{ forms | listing("or") }}.
# {% else %}
#   Fecundity $f$ is the number of eggs that a female lays.
# {% endif %}
# Adults are the numbers at each age $a$ weighted by the proportion mature, $\mu_a$, and juveniles
# are the other fish of age 1 and older. Fish in their first year are young-of-year.
# {% if uses.maturity_by_length %}
#   Where maturity was estimated from length, it follows a logistic curve.
# {% endif %}
# {% if uses.males %}
#   Where males differ from females in growth, maturity or longevity, their schedules serve only to
#   convert females to fish of both sexes.
# {% endif %}
#
# Yearly survival is $s_a = e^{-M_a}$, where $M_a$ is instantaneous natural mortality.
# {% if uses.adult_mortality or uses.mortality_by_length %}
#   Small fish die faster than large ones, at a rate that we take as $m_0 / L$
#   {cite:p}`lorenzen2000`. Integrated over a year of growth {cite:p}`vanderlee2016`, that gives
#
#   $$
#   M_a = \frac{m_0}{k L_\infty} \left(k + \ln \frac{L_{a+1}}{L_a}\right).
#   $$ (eq-mortality)
#
#   {% if uses.adult_mortality and uses.mortality_by_length %}
#     In some models this holds at every age, young-of-year included. In the others it holds only
#     for young fish: older ones die at a constant adult rate $M$, and $m_0$ is $M$ times a
#     reference length.
#   {% elif uses.adult_mortality %}
#     This holds only for young fish. Older ones die at a constant adult rate $M$, and $m_0$ is $M$
#     times a reference length.
#   {% else %}
#     This holds at every age, so that $m_0$ alone sets the whole schedule.
#   {% endif %}
#   {% if uses.mortality_from_longevity %}
#     Where adult mortality has not been measured, we estimate it from longevity as
#     $M = 4.31\, a_{\max}^{-1.01}$ {cite:p}`hoenig1983`.
#   {% endif %}
#   {% if uses.mortality_by_weight %}
#     Mortality may instead be predicted from weight, as $M_a = 3\, W_a^{-0.288}$ unless other
#     coefficients are stated {cite:p}`lorenzen1996`.
#   {% endif %}
# {% elif uses.mortality_by_weight %}
#   It falls with weight {cite:p}`lorenzen1996`. Unless other coefficients are stated,
#
#   $$
#   M_a = 3\, W_a^{-0.288}.
#   $$ (eq-mortality)
#
# {% endif %}
# {% if uses.fishing %}
#   Fishing mortality $F$ is added to $M_a$ from the first age fished.
# {% endif %}
# {% if uses.spawning_deaths %}
#   Where only a proportion $\sigma$ of spawners survive spawning, and a proportion $\psi$ of the
#   fish spawn, survival is multiplied by $1 - \psi (1 - \sigma)$. A fish that spawns only once has
#   $\sigma = 0$.
# {% endif %}

# %% language="prose"
# {% if uses.life_table %}
#   (methods-life-table)=
#   ## Life tables
#
#   A life table gives vital rates directly, for each
#   {{ "age or stage" if uses.stages else "age" }}, and takes the place of any curve for those
#   rates. We supply no sizes that it lacks, so a fish of unknown weight has no estimate of biomass,
#   and none of density or maximum growth rate from allometry.
#   {% if uses.fertility_given %}
#     Where it gives fertility in recruits and not in eggs, young-of-year survival is part of that
#     fertility and cannot be told apart from it.
#   {% endif %}
#
#   {% if uses.stages %}
#     Of the survivors in a stage, a proportion $g$ advance to the next stage and the rest stay;
#     those that leave the last stage die.
#   {% endif %}
#   {% if uses.stage_durations %}
#     For a stage that lasts $\ell$ years at a yearly survival $s$ {cite:p}`caswell2001`,
#
#     $$
#     g = \frac{s^{\ell} - s^{\ell - 1}}{s^{\ell} - 1}.
#     $$ (eq-advance)
#
#     Lasting harm, fishing and recovery measures change $s$, and we let them change $g$ too;
#     periodic harm does so at its mean yearly rate. Holding $g$ fixed would let as many survivors
#     advance from a stage whose end fewer of them reach, and so would overstate the harm that can
#     be borne. Elasticities, yearly variation and a single loss do hold $g$ fixed, as is the
#     published practice.
#   {% endif %}
# {% endif %}

# %% language="prose"
# (methods-matrix)=
# ## The projection matrix
#
# The numbers at age in year $t$, $\mathbf{n}_t$, are projected by a matrix $\mathbf{A}_t$ that has
# survival below its diagonal and fertility in its first row. For a census just before breeding,
#
# $$
# \mathbf{n}_{t+1} = \mathbf{A}_t \mathbf{n}_t, \qquad
# A_{1,a} = \frac{\varphi\, \mu_a f_a}{\tau}\, s_0,
# $$ (eq-matrix)
#
# where $\varphi$ is the proportion of eggs that are female, $\tau$ the spawning interval in years,
# and $s_0$ young-of-year survival, the proportion of eggs that reach age 1.
# {% if uses.post_breeding %}
#   A census just after breeding counts eggs as age 0, and its fertility is a parent's survival
#   times its eggs a year later. The two censuses give the same growth rate.
# {% endif %}
# {% if uses.stages %}
#   Fish that stay in their stage stand on the diagonal.
# {% elif uses.plus_group %}
#   In a plus group, survivors stay in the last age.
# {% endif %}
# {% if uses.morphs %}
#   In a population of several {term}`morphs <Morph>`, all eggs enter one shared first age, and a
#   fixed proportion of those fish then follow the life history of each morph.
# {% endif %}
# {% if uses.parent_must_survive %}
#   Some published models also multiply fertility by the parent's survival through the same year. We
#   say where we follow them, since that charges a year of mortality to both parent and offspring in
#   one step, which no date of census gives.
# {% endif %}
#
# The dominant eigenvalue of the matrix, $\lambda$, is the yearly population growth rate, and its
# two eigenvectors are the stable structure and the reproductive values. {term}`Generation time` is
# the mean age of mothers in the stable population.
# {% if uses.recruits_given or uses.mortality_by_length %}
#   It is taken at $\lambda = 1$, except that a matrix whose first year is fixed by its other rates,
#   or by one given value, is taken as it stands.
# {% else %}
#   It is taken at $\lambda = 1$.
# {% endif %}
#
# {% if uses.calibration %}
#   Young-of-year survival is seldom measured. Where it is unknown we *calibrate* the model, by
#   solving for the $s_0$ that gives a stated growth rate, which is 1 unless we say otherwise.
#   {% if uses.mortality_by_length %}
#     Where mortality follows length at every age, $m_0$ is solved instead, or is taken as
#     published.
#   {% endif %}
#   A calibrated $\lambda$ is therefore an assumption about the population and not a finding. A
#   change in a life-history parameter leads to a new calibration at the same $\lambda$. A scenario
#   with higher natural mortality or lower fecundity is thus given higher young-of-year survival to
#   make up for it. It describes a different life history, and does not show the harm that such a
#   change would do. Harm and recovery measures act after calibration, and do change $\lambda$.
# {% endif %}
# {% if uses.recruits_given %}
#   Where every rate is given, young-of-year survival included, nothing is calibrated and $\lambda$
#   follows from the rates.
# {% endif %}

# %% language="prose"
# {% if uses.established %}
#   (methods-growth-states)=
#   ## Growth states
#
#   How a population responds to harm depends on how fast it is growing, which the model cannot
#   measure. We therefore consider four {term}`growth states <Growth state>`, which are hypothetical
#   and imply nothing about the real trend. A *declining* population loses a stated proportion of
#   its numbers in three generations, or in ten years if that is longer. A *stable* one has
#   $\lambda = 1$. A *booming* one grows at the maximum rate of the species, $\lambda_{\max}$, which
#   it reaches at low density.
#   {% if uses.weights %}
#     That rate is seldom measured, and where no value is given we predict it from weight at
#     maturity {cite:p}`randall2000`:
#
#     $$
#     \lambda_{\max} = \exp\left(2.64\, W_{\text{mat}}^{-0.35}\right).
#     $$ (eq-maximum)
#
#   {% endif %}
#   {% if uses.growing_at_half_capacity and uses.growing_at_mean %}
#     A *growing* population lies between the stable and the booming one: its rate is either a
#     geometric mean of those of other states, or the rate at half of carrying capacity.
#   {% elif uses.growing_at_half_capacity %}
#     A *growing* population has the rate that is reached at half of carrying capacity.
#   {% else %}
#     A *growing* population lies between the stable and the booming one, at a geometric mean of the
#     rates of other states.
#   {% endif %}
# {% endif %}

# %% language="prose"
# {% if uses.compensation %}
#   (methods-density)=
#   ## Density dependence
#
#   Where a model is density dependent, {term}`compensation <Compensation>` acts in the first year
#   of life. With $E$ the year's eggs as a proportion of those laid at
#   {term}`carrying capacity <Carrying capacity>`, young-of-year survival follows
#   {% if uses.beverton_holt and uses.ricker %}
#     either of two stock–recruitment curves,
#
#     $$
#     s_0 = \frac{\alpha}{1 + \beta E} \quad \text{(Beverton–Holt)}, \qquad
#     s_0 = \alpha\, e^{-\beta E} \quad \text{(Ricker)}.
#     $$ (eq-density)
#
#     Under the first, more eggs always give more recruits; under the second, past a point, they
#     give fewer.
#   {% elif uses.ricker %}
#     the Ricker curve,
#
#     $$
#     s_0 = \alpha\, e^{-\beta E},
#     $$ (eq-density)
#
#     under which more eggs give, past a point, fewer recruits.
#   {% else %}
#     the Beverton–Holt curve,
#
#     $$
#     s_0 = \frac{\alpha}{1 + \beta E},
#     $$ (eq-density)
#
#     under which more eggs always give more recruits, but with diminishing returns.
#   {% endif %}
#   Here $\alpha$ is survival at low density and $\beta$ is the strength of compensation. They are
#   set so that the population replaces itself at carrying capacity and, unless $\beta$ has been
#   estimated, grows at its maximum rate at low density.
#   {% if uses.compensation_of_given_rates %}
#
#     Where young-of-year survival is given, a population that grows at the given rates is assumed
#     to level off at its carrying capacity. Those rates are taken to be the ones at low density,
#     unless the maximum growth rate or $\beta$ is also known. If they imply a decline, we do not
#     suppose that density is its cause, and nothing compensates for it.
#   {% endif %}
# {% endif %}
#
# {% if uses.no_compensation %}
#   (methods-ceiling)=
#   ## A ceiling in place of compensation
#
#   A model without compensation would grow without limit if its rates allowed any growth. For the
#   recovery target, the risk of extinction and recovery, we therefore treat its carrying capacity
#   as a {term}`ceiling <Ceiling>`. The population keeps its own growth rate between catastrophes,
#   and whenever adults exceed the ceiling, all ages are scaled down in proportion. It can then
#   rebound from a catastrophe, but cannot grow beyond that capacity. A model that does not grow
#   never rebounds, and its recovery target is very large for that reason.
# {% endif %}

# %% language="prose"
# (methods-variation)=
# {% if uses.catastrophes %}
#   ## Environmental stochasticity and catastrophes
# {% else %}
#   ## Environmental stochasticity
# {% endif %}
#
# We represent {term}`environmental stochasticity <Environmental stochasticity>` by drawing vital
# rates afresh for every year of a simulation.
# {% if uses.mortality_varies %}
#   Natural mortality varies with a stated coefficient of variation (CV). It follows a stretched
#   beta distribution {cite:p}`morris2002`, which is close to normal but ends 4.75 standard
#   deviations from its mean, and survival is capped at 1. A bad year for one age tends to be bad
#   for its neighbours, so the normal deviates behind ages $i$ and $j$ have the correlation
#
#   $$
#   \rho_{ij} = \rho^{\left| i - j \right|}.
#   $$ (eq-correlation)
#
#   {% if uses.stages %}
#     Stages are correlated in the same way, by their order.
#   {% endif %}
# {% endif %}
# {% if uses.first_year_varies %}
#   Young-of-year mortality has a CV of its own. That mortality is so high that varying it raises
#   mean survival, which we rescale to its intended value unless we say otherwise.
# {% endif %}
# {% if uses.recruitment_varies %}
#   Where the variation of recruitment is known, it enters as a lognormal factor with a mean of 1.
# {% endif %}
# {% if uses.fecundity_varies %}
#   Variation in fecundity is lognormal and common to all ages.
# {% endif %}
# {% if uses.growth_varies %}
#   Variation in growth acts on the yearly increments, which a cohort carries through life.
# {% endif %}
# {% if uses.survival_factor %}
#   Where the variation of survival is stated as a range, one uniform factor multiplies survival at
#   all ages.
# {% endif %}
# {% if uses.booms %}
#   In a boom year, which comes at random, young-of-year survival is multiplied by a fixed factor.
# {% endif %}
# {% if uses.no_compensation or not uses.compensation %}
#   In a model without compensation, survival does not improve when numbers fall, so a series of bad
#   years has a lasting effect.
# {% endif %}
#
# {% if uses.catastrophes %}
#   A {term}`catastrophe <Catastrophe>` is a rare die-off, usually defined as the loss of half of a
#   population or more. Across vertebrates such events occur at about 14% per generation
#   {cite:p}`reed2003`. Their yearly probability is the rate per generation divided by the
#   generation time, unless it is stated directly. The proportion killed is the same at all ages,
#   and is drawn from a beta distribution between stated limits. Unless we say otherwise, a
#   catastrophe takes the place of that year's projection, so that its survivors neither age nor
#   spawn in that year.
# {% endif %}

# %% language="prose"
# (methods-growth-rates)=
# ## Four growth rates
#
# Once vital rates vary, a model has four growth rates. They are equal in a constant environment,
# but can otherwise differ by several per cent a year, and over a century that can decide whether a
# population persists.
#
# 1. The eigenvalue of the **matrix at mean rates** is that of a year in which mortality, growth and
#    fecundity are all average. It is what we mean by $\lambda$ without a qualifier, and the
#    sensitivity to harm is solved on this matrix.
# 2. The eigenvalue of the **mean matrix**, the average of the yearly matrices entry by entry, is
#    the rate at which the expected number of fish grows when years are independent. Survival is a
#    convex function of mortality, so good years add more than bad years take away, and this rate
#    exceeds the first unless survival is rescaled. The gap arises mostly among young-of-year, whose
#    mortality is highest.
# 3. The **geometric mean of the yearly eigenvalues** is used to calibrate some published models.
#    Each eigenvalue supposes that its year is repeated until the age structure has settled. No
#    population has time for that, so this mean can err in either direction.
# 4. The {term}`stochastic growth rate <Stochastic growth rate>`, $\lambda_s$, is the rate at which
#    a simulated population grows in the long term, and it is the one that governs extinction.
#
# With $N_t$ the number of adults in year $t$,
#
# $$
# \ln \lambda_s = \lim_{t \to \infty} \frac{1}{t} \ln \frac{N_t}{N_0}.
# $$ (eq-stochastic)
#
# When years are independent, $\lambda_s$ cannot exceed the second rate, because the expected number
# is held up by a few lucky populations. A model that is calibrated to 1 by any of the first three
# rates may thus grow or decline when it is simulated. A population has no growth between
# catastrophes when $\lambda_s = 1$ in their absence.

# %% language="prose"
# {% if uses.stocking %}
#   (methods-stocking)=
#   ## Stocking
#
#   A reintroduction starts with no fish, unless some are known to be present. Of $n^{\text{rel}}_a$
#   fish released at age $a$, the number that joins the next age is
#
#   $$
#   \varphi\, n^{\text{rel}}_a\, r\, s_a^{\,q},
#   $$ (eq-release)
#
#   where $r$ is their survival relative to that of wild fish and $q$ is the part of that year of
#   life still to run. For fish released as young-of-year, $s_a$ is survival through the last part
#   of the first year. Stocked and wild fish are counted apart, and the offspring of both are wild.
# {% endif %}
#
# {% if uses.alternative_curves or uses.early_stages %}
#   {% if not uses.stocking %}
#     ## Rates that differ among simulations
#
#   {% endif %}
#   {% if uses.alternative_curves %}
#     Where the life history is borrowed from several other populations, each simulation draws one
#     growth curve, one weight curve and one fecundity equation from among them.
#   {% endif %}
#   {% if uses.early_stages %}
#     Where survival has been measured through successive parts of the first year, each simulation
#     draws its own value for each part from a beta distribution.
#   {% endif %}
#   A simulation keeps these draws throughout, so the spread that they cause among simulations
#   expresses what is not known about the population, and not variation among years.
# {% endif %}

# %% language="prose"
# (methods-structure)=
# ## Autocorrelation, small numbers and patches
#
# Four further processes are left out of a model unless its settings include them, and we add each
# in turn to {ref}`test the model's structure <methods-uncertainty>`. *Autocorrelation* makes each
# year's environment resemble the last, which gives runs of bad years.
# {term}`Demographic stochasticity` draws deaths from a binomial distribution and recruits from a
# Poisson distribution. An *Allee effect* multiplies the number of eggs by
# $N^{\kappa} / (N^{\kappa} + h^{\kappa})$, where $h$ is the number of adults at which breeding
# success is halved and $\kappa$ is 1 unless stated. Lastly, the population can be divided into
# equal *patches*, which exchange a proportion of their fish each year and share their environment
# and any catastrophes to a stated degree.

# %%
page.end()
