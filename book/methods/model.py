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
from fishrpa.assessment import methods
from fishrpa.report.exhibits import sources
from fishrpa.report.page import Page

page = Page("model")
models = scenarios.all_species(species, overrides)
# Which methods do these species use? Only those are described.
uses = methods.used_for(models)
names = [model.parameters.name for model in models]
established = [model for model in models if not model.parameters.stocking]
calibrated = [model for model in models if methods.used_for([model])["calibration"]]
calibrated_rates = methods.values_of("calibration.growth_rate", calibrated)
declines = methods.values_of("growth_states.decline", established)

# %% language="prose"
# We modelled {{ names | listing }} with a stochastic matrix population model {cite:p}`caswell2001`,
# following the demographic approach used in Canadian recovery potential assessments
# {cite:p}`dfo2007,velez2009,velez2012`. The model projected the number of fish of each
# {{ "age or stage" if uses.stages else "age" }} one year at a time from their
# {term}`vital rates <Vital rate>`, that is, their survival, growth and reproduction.
# {% if names | length != 1 %}
#   {{ ref("structures") }} shows how its structure differed among species.
# {% endif %}
# Parameter values and their sources are given under element 3 and in an
# {{ link("settings", "appendix") }}, and symbols are listed in the
# {{ link("glossary", "glossary") }}.

# %%
if len(models) > 1:
    page.table(
        "structures",
        sources.structure_table(models, [methods.used_for([model]) for model in models]),
        "Structure of the model for each species, including its alternative scenarios.",
    )

# %% language="prose"
# (methods-life-history)=
# ## Life history
#
# We distinguished three broad life stages. Young-of-year are fish in their first year, adults are
# mature fish, and juveniles are the immature fish of age 1 and older. An age $a$ at which only a
# proportion
# $\mu_a$ of fish are mature was divided between juveniles and adults accordingly.
# {% if uses.maturity_by_length %}
#   {% call say.methods.within(uses.maturity_by_length) %}
#     The proportion mature was a logistic function of length.
#   {% endcall %}
# {% endif %}
# {% if uses.males %}
#   {% call say.methods.within(uses.males) %}
#     Males had a life history of their own, which we used only to convert numbers of females to
#     numbers of both sexes.
#   {% endcall %}
# {% endif %}
#
# {% if uses.growth_curve and uses.weight_curve %}
#   Length $L$ (mm) at age followed a von Bertalanffy growth curve, and weight $W$ (g) was a power
#   function of length:
#
#   $$
#   L_a = L_\infty \left(1 - e^{-k (a - t_0)}\right), \qquad W_a = w_0 L_a^{\,w_1},
#   $$ (eq-growth)
#
#   where $L_\infty$ is asymptotic length, $k$ the growth coefficient and $t_0$ the age at zero
#   length.
# {% elif uses.growth_curve %}
#   Length $L$ (mm) at age followed a von Bertalanffy growth curve,
#
#   $$
#   L_a = L_\infty \left(1 - e^{-k (a - t_0)}\right),
#   $$ (eq-growth)
#
#   where $L_\infty$ is asymptotic length, $k$ the growth coefficient and $t_0$ the age at zero
#   length.
# {% elif uses.weight_curve %}
#   Weight $W$ (g) was a power function of length $L$ (mm), $W = w_0 L^{w_1}$.
# {% endif %}
# {% set forms = [
#   (uses.fecundity_power, "a power function of length ($f = b_0 L^{b_1}$)"),
#   (uses.fecundity_log_log, "log–log in length ($\\log_{10} f = b_0 + b_1 \\log_{10} L$)"),
#   (uses.fecundity_log_linear, "log-linear in length ($\\log_{10} f = b_0 + b_1 L$)"),
#   (uses.fecundity_linear_in_weight, "linear in weight ($f = b_0 + b_1 W$)"),
# ] %}
# {% for use, form in forms if use %}
#   {% if loop.first %}Fecundity $f$, the number of eggs per female, was{% endif %}
#   {{ form | safe }}
#   {{ say.methods.only(use) }}{{ separator(loop, "or") }}
# {% else %}
#   Fecundity $f$ is the number of eggs per female.
# {% endfor %}
#
# Annual survival was $s_a = e^{-M_a}$, where $M_a$ is the instantaneous rate of natural mortality.
# {% if uses.adult_mortality or uses.mortality_by_length %}
#   Small fish die at a higher rate than large ones, so we made mortality inversely proportional to
#   length, $m_0 / L$ {cite:p}`lorenzen2000`. Integrated over a year of growth
#   {cite:p}`vanderlee2016`, this gives
#
#   $$
#   M_a = \frac{m_0}{k L_\infty} \left(k + \ln \frac{L_{a+1}}{L_a}\right).
#   $$ (eq-mortality)
#
#   {% if uses.adult_mortality %}
#     {% call say.methods.within(uses.adult_mortality) %}
#       We applied this equation only to young fish. Older fish died at a constant adult rate $M$,
#       and $m_0$ was the product of $M$ and a reference length.
#     {% endcall %}
#   {% endif %}
#   {% if uses.mortality_from_longevity %}
#     {% call say.methods.within(uses.mortality_from_longevity) %}
#       The adult rate was estimated from longevity as $M = 4.31\, a_{\max}^{-1.01}$
#       {cite:p}`hoenig1983`.
#     {% endcall %}
#   {% endif %}
#   {% if uses.mortality_by_length %}
#     {% call say.methods.within(uses.mortality_by_length) %}
#       We applied the equation at every age, including young-of-year, so that $m_0$ determined the
#       whole mortality schedule.
#     {% endcall %}
#   {% endif %}
#   {% if uses.mortality_by_weight %}
#     {% call say.methods.within(uses.mortality_by_weight) %}
#       Mortality was instead a power function of weight, whose general form for fishes is
#       $M_a = 3\, W_a^{-0.288}$ {cite:p}`lorenzen1996`.
#     {% endcall %}
#   {% endif %}
# {% elif uses.mortality_by_weight %}
#   Mortality was a power function of weight {cite:p}`lorenzen1996`, whose general form for fishes
#   is
#
#   $$
#   M_a = 3\, W_a^{-0.288}.
#   $$ (eq-mortality)
#
# {% endif %}
# {% if uses.fishing %}
#   {% call say.methods.within(uses.fishing) %}
#     Any fishing mortality $F$ was added to $M_a$ from the first age fished.
#   {% endcall %}
# {% endif %}
# {% if uses.spawning_deaths %}
#   {% call say.methods.within(uses.spawning_deaths) %}
#     We allowed for deaths at spawning by multiplying survival by $1 - \psi (1 - \sigma)$, where
#     $\psi$ is the proportion of fish that spawn and $\sigma$ the proportion of spawners that
#     survive. A fish that spawns only once has $\sigma = 0$.
#   {% endcall %}
# {% endif %}
#
# {% if uses.life_history_fit %}
#   {% call say.methods.within(uses.life_history_fit) %}
#     We also fitted life-history relationships to survey data, and show the fits under element 3.
#   {% endcall %}
#   {% if uses.growth_fit %}
#     The growth curve was fitted by least squares.
#   {% endif %}
#   {% if uses.weight_fit %}
#     Weight was regressed on length, both on logarithmic scales.
#   {% endif %}
#   {% if uses.fecundity_fit %}
#     Egg counts were regressed on length, both on logarithmic scales.
#   {% endif %}
#   {% if uses.maturity_fit %}
#     Maturity was fitted by logistic regression.
#   {% endif %}
#   {% if uses.mortality_fit %}
#     Total mortality was estimated from the decline in catch with age, and equals natural mortality
#     only in the absence of fishing.
#   {% endif %}
#   {% if uses.recruitment_fit %}
#     The stock–recruitment curve was fitted with lognormal error.
#   {% endif %}
# {% endif %}

# %% language="prose"
# {% if uses.life_table %}
#   (methods-life-table)=
#   ## Life tables
#
#   {% call say.methods.within(uses.life_table) %}
#     We took vital rates for each {{ "age or stage" if uses.stages else "age" }} directly from a
#     life table.
#   {% endcall %}
#   We did not fill in missing body sizes, so biomass, and any density or growth rate predicted from
#   weight, could be estimated only where weights were known.
#   {% if uses.fertility_given %}
#     {% call say.methods.within(uses.fertility_given) %}
#       Fertility was counted in recruits and not in eggs, so young-of-year survival could not be
#       separated from it.
#     {% endcall %}
#   {% endif %}
#
#   {% if uses.stages %}
#     Each year, a proportion $g$ of the survivors in a stage advanced to the next and the rest
#     remained. Fish that left the last stage died.
#   {% endif %}
#   {% if uses.stage_durations %}
#     We calculated this proportion from the duration of the stage, $\ell$ years, and its annual
#     survival $s$ {cite:p}`caswell2001`:
#
#     $$
#     g = \frac{s^{\ell} - s^{\ell - 1}}{s^{\ell} - 1}.
#     $$ (eq-advance)
#
#     When survival falls, fewer fish reach the end of a stage, and ignoring this would overstate
#     the harm that a population can bear. We therefore recalculated $g$ under lasting harm, fishing
#     and recovery measures, and at the mean annual rate of periodic harm. Following published
#     practice, we held it fixed for elasticities, annual variation and single losses.
#   {% endif %}
# {% endif %}

# %% language="prose"
# (methods-matrix)=
# ## The projection matrix
#
# The vector of numbers at age in year $t$, $\mathbf{n}_t$, was projected with a matrix
# $\mathbf{A}_t$ that had survival rates below its diagonal and fertilities in its first row. For a
# census just before spawning,
#
# $$
# \mathbf{n}_{t+1} = \mathbf{A}_t \mathbf{n}_t, \qquad
# A_{1,a} = \frac{\varphi\, \mu_a f_a}{\tau}\, s_0,
# $$ (eq-matrix)
#
# where $\varphi$ is the proportion of eggs that are female, $\tau$ is the spawning interval in
# years, and $s_0$ is young-of-year survival, from the egg to age 1.
# {% if uses.post_breeding %}
#   {% call say.methods.within(uses.post_breeding) %}
#     We placed the census just after spawning, so that eggs were counted as age 0 and fertility was
#     the product of a parent's survival and its eggs a year later. The timing of the census does
#     not affect the growth rate.
#   {% endcall %}
# {% endif %}
# {% if uses.stages %}
#   Fish that remained in their stage were entered on the diagonal.
# {% elif uses.plus_group %}
#   {% call say.methods.within(uses.plus_group) %}
#     The last age was a plus group, in which survivors remained.
#   {% endcall %}
# {% endif %}
# {% if uses.morphs %}
#   {% call say.methods.within(uses.morphs) %}
#     The matrix included several {term}`morphs <Morph>`, or forms with different life histories.
#     Their offspring shared the first year, after which a fixed proportion joined each morph.
#   {% endcall %}
# {% endif %}
# {% if uses.parent_must_survive %}
#   {% call say.methods.within(uses.parent_must_survive) %}
#     We also multiplied fertility by the parent's survival through the same year, as some published
#     models do. This applies a year of mortality to both parent and offspring in one step, which
#     does not correspond to any census date, so we point it out where it affects a result.
#   {% endcall %}
# {% endif %}
#
# The annual population growth rate, $\lambda$, is the dominant eigenvalue of the matrix, and the
# corresponding eigenvectors give the stable age structure and the reproductive values.
# {term}`Generation time` was calculated as the mean age of mothers at that structure.
# {% if uses.recruits_given or uses.mortality_by_length %}
#   We calculated it at $\lambda = 1$, unless young-of-year survival was fixed by the other rates or
#   by a single known value.
# {% else %}
#   We calculated it at $\lambda = 1$.
# {% endif %}
#
# {% if uses.calibration %}
#   Young-of-year survival is difficult to measure.
#   {% call say.methods.within(uses.calibration) %}
#     We therefore {term}`calibrated <Calibration>` the model, by solving for the value of $s_0$
#     that gave $\lambda$ = {{ calibrated_rates | map("value") | listing("or") }}.
#   {% endcall %}
#   {% if uses.mortality_by_length %}
#     Where mortality depended on length at every age, we solved for $m_0$ instead, or used its
#     published value.
#   {% endif %}
#   This growth rate is an assumption, and is not evidence of the population's trend. We repeated
#   the calibration whenever a life-history parameter changed, so a scenario with higher natural
#   mortality or lower fecundity also had higher young-of-year survival. Such a scenario represents
#   a different life history and not the effect of a threat. Harm and recovery measures were applied
#   after calibration, and so did change $\lambda$.
# {% endif %}
# {% if uses.recruits_given %}
#   {% call say.methods.within(uses.recruits_given) %}
#     Survival through the first year was among the inputs, so $\lambda$ followed directly from the
#     vital rates.
#   {% endcall %}
# {% endif %}

# %% language="prose"
# {% if uses.established %}
#   (methods-growth-states)=
#   ## Growth states
#
#   The effect of harm depends on how fast a population is growing, so we compared four hypothetical
#   {term}`growth states <Growth state>`. A *declining* population lost
#   {{ declines | map("share") | listing("or") }} of its numbers in three generations or ten years,
#   whichever was longer, and a *stable* population had $\lambda = 1$. A *booming* population grew
#   at
#   $\lambda_{\max}$, the maximum rate that the species can reach at low density.
#   {% if uses.weights %}
#     Where there was no other estimate of this rate, we predicted it from weight at maturity
#     {cite:p}`randall2000`:
#
#     $$
#     \lambda_{\max} = \exp\left(2.64\, W_{\text{mat}}^{-0.35}\right).
#     $$ (eq-maximum)
#
#   {% endif %}
#   A *growing* population was intermediate between the stable and booming states. Its growth rate
#   was
#   {% if uses.growing_at_half_capacity and uses.growing_at_mean %}
#     the rate at half of carrying capacity {{ say.methods.only(uses.growing_at_half_capacity) }},
#     and otherwise a geometric mean of the rates in other states.
#   {% elif uses.growing_at_half_capacity %}
#     the rate at half of carrying capacity.
#   {% else %}
#     a geometric mean of the rates in other states.
#   {% endif %}
# {% endif %}

# %% language="prose"
# {% if uses.compensation %}
#   (methods-density)=
#   ## Density dependence
#
#   {% call say.methods.within(uses.compensation) %}
#     We assumed that young-of-year survive better when there are fewer of them, a response known as
#     {term}`compensation <Compensation>`.
#   {% endcall %}
#   Their survival depended on $E$, the number of eggs laid relative to the number at
#   {term}`carrying capacity <Carrying capacity>`, according to
#   {% if uses.beverton_holt and uses.ricker %}
#     a Beverton–Holt or a Ricker curve,
#
#     $$
#     s_0 = \frac{\alpha}{1 + \beta E} \quad \text{(Beverton–Holt)}, \qquad
#     s_0 = \alpha\, e^{-\beta E} \quad \text{(Ricker)},
#     $$ (eq-density)
#
#   {% elif uses.ricker %}
#     a Ricker curve,
#
#     $$
#     s_0 = \alpha\, e^{-\beta E},
#     $$ (eq-density)
#
#   {% else %}
#     a Beverton–Holt curve,
#
#     $$
#     s_0 = \frac{\alpha}{1 + \beta E},
#     $$ (eq-density)
#
#   {% endif %}
#   where $\alpha$ is survival at low density and $\beta$ is the strength of compensation.
#   {% if uses.beverton_holt and uses.ricker %}
#     Recruitment levels off at high egg numbers under the first curve, and falls under the second,
#     which we used {{ say.methods.only(uses.ricker) or "in some analyses" }}.
#   {% elif uses.ricker %}
#     Under this curve, recruitment peaks and then falls as egg numbers rise.
#   {% else %}
#     Under this curve, recruitment levels off as egg numbers rise.
#   {% endif %}
#   We set the two parameters so that the population replaced itself at carrying capacity and,
#   unless
#   $\beta$ had been estimated, grew at its maximum rate at low density.
#   {% if uses.compensation_of_given_rates %}
#
#     Where young-of-year survival was an input and the vital rates implied growth, we assumed that
#     the population levels off at its carrying capacity. We took those rates to apply at low
#     density, unless the maximum growth rate or $\beta$ was also known. Where they implied a
#     decline, we did not attribute it to crowding, and applied no compensation.
#   {% endif %}
# {% endif %}
#
# {% if uses.no_compensation %}
#   (methods-ceiling)=
#   ## A ceiling in place of compensation
#
#   {% call say.methods.within(uses.no_compensation) %}
#     The model had no
#     {{ "compensation" if uses.compensation else "{term}`compensation <Compensation>`" | safe }},
#     so survival did not improve as numbers fell.
#   {% endcall %}
#   Such a population can grow without limit, which would understate its risk of extinction. When
#   estimating the recovery target, risk and recovery, we therefore treated carrying capacity as a
#   {term}`ceiling <Ceiling>`: whenever adults exceeded it, all ages were reduced in proportion.
#   Below the ceiling the population grew at its own rate, and so could rebound from a catastrophe.
#   A population whose vital rates allow no growth never rebounds, and has a very large recovery
#   target as a result.
# {% endif %}

# %% language="prose"
# (methods-variation)=
# {% if uses.catastrophes %}
#   ## Environmental stochasticity and catastrophes
# {% else %}
#   ## Environmental stochasticity
# {% endif %}
#
# To represent good and bad years, or
# {term}`environmental stochasticity <Environmental stochasticity>`, we drew new vital rates for
# each simulated year. The amount of variation in each rate is given in the
# {{ link("settings", "appendix") }}.
# {% if uses.mortality_varies %}
#   {% call say.methods.within(uses.mortality_varies) %}
#     Natural mortality was drawn from a stretched beta distribution {cite:p}`morris2002` with a
#     fixed coefficient of variation (CV).
#   {% endcall %}
#   This distribution is close to normal but is bounded at 4.75 standard deviations from the mean,
#   and we capped survival at 1. Fish of similar age tend to share bad years, so the normal deviates
#   underlying {{ "ages or stages" if uses.stages else "ages" }} $i$ and $j$ had the correlation
#
#   $$
#   \rho_{ij} = \rho^{\left| i - j \right|}.
#   $$ (eq-correlation)
#
# {% endif %}
# {% if uses.first_year_varies %}
#   {% call say.methods.within(uses.first_year_varies) %}
#     Young-of-year mortality varied with its own CV.
#   {% endcall %}
#   Because this mortality is very high, variation in it raises mean survival.
#   {% if uses.first_year_rescaled %}
#     We rescaled survival to remove this effect
#     {{ say.methods.only(uses.first_year_rescaled) if uses.first_year_unscaled else "" }}.
#   {% else %}
#     We did not correct for this effect.
#   {% endif %}
# {% endif %}
# {% if uses.recruitment_varies %}
#   {% call say.methods.within(uses.recruitment_varies) %}
#     Recruitment was multiplied by a lognormal deviate with a mean of 1.
#   {% endcall %}
# {% endif %}
# {% if uses.fecundity_varies %}
#   {% call say.methods.within(uses.fecundity_varies) %}
#     Fecundity varied lognormally, with one deviate for all ages.
#   {% endcall %}
# {% endif %}
# {% if uses.growth_varies %}
#   {% call say.methods.within(uses.growth_varies) %}
#     Annual growth increments varied, and each cohort carried their effect through life.
#   {% endcall %}
# {% endif %}
# {% if uses.survival_factor %}
#   {% call say.methods.within(uses.survival_factor) %}
#     Survival at all ages was multiplied by one factor, drawn each year from a uniform
#     distribution.
#   {% endcall %}
# {% endif %}
# {% if uses.booms %}
#   {% call say.methods.within(uses.booms) %}
#     Young-of-year survival was multiplied by a fixed factor in boom years, which occurred at
#     random.
#   {% endcall %}
# {% endif %}
# {% if uses.no_compensation or not uses.compensation %}
#   Without compensation, a series of bad years has a lasting effect on abundance.
# {% endif %}
#
# {% if uses.catastrophes %}
#   {% call say.methods.within(uses.catastrophes) %}
#     We also simulated {term}`catastrophes <Catastrophe>`, which are rare die-offs, usually defined
#     as the loss of half or more of a population.
#   {% endcall %}
#   Among vertebrates their probability averages about 14% per generation {cite:p}`reed2003`, and
#   the {{ link("settings", "appendix") }} gives the value that we assumed.
#   {% if uses.catastrophes_per_generation %}
#     We converted a rate per generation to an annual probability by dividing by the generation
#     time.
#   {% endif %}
#   A catastrophe killed the same proportion of every age, drawn from a beta distribution between
#   the limits given there.
#   {% if uses.catastrophes_replace_year %}
#     It replaced that year's projection, so the survivors neither aged nor spawned in that year.
#     {% if uses.catastrophes_follow_year %}
#       {% call say.methods.within(uses.catastrophes_follow_year) %}
#         It struck after the projection instead.
#       {% endcall %}
#     {% endif %}
#   {% else %}
#     It struck after that year's projection.
#   {% endif %}
# {% endif %}

# %% language="prose"
# (methods-growth-rates)=
# ## Four growth rates
#
# When vital rates vary among years, population growth can be measured in four ways. The measures
# agree in a constant environment, but can otherwise differ by several per cent per year, which is
# enough to decide whether a population persists for a century.
#
# 1. The eigenvalue of the *matrix at mean rates* describes a year of average mortality, growth and
#    fecundity. This is what we mean by $\lambda$ unless we say otherwise.
# 2. The eigenvalue of the *mean matrix*, the average of the annual matrices, is the growth rate of
#    expected abundance when years are independent. It exceeds the first measure unless survival is
#    rescaled, because good years raise survival more than bad years lower it, especially among
#    young-of-year.
# 3. The *geometric mean of the annual eigenvalues* has been used to calibrate some published
# models.
#    It treats each year as if the age structure had time to settle, and can therefore be too high
#    or too low.
# 4. The {term}`stochastic growth rate <Stochastic growth rate>`, $\lambda_s$, is the long-term
# growth
#    rate of a simulated population, and is the measure that governs extinction.
#
# With $N_t$ adults in year $t$,
#
# $$
# \ln \lambda_s = \lim_{t \to \infty} \frac{1}{t} \ln \frac{N_t}{N_0}.
# $$ (eq-stochastic)
#
# When years are independent, $\lambda_s$ cannot exceed the second measure, because expected
# abundance is inflated by a few fortunate populations. A model calibrated to 1 by any of the first
# three measures may therefore grow or decline when simulated. We describe a population as having
# *no growth between catastrophes* when $\lambda_s = 1$ in their absence.

# %% language="prose"
# {% if uses.stocking %}
#   (methods-stocking)=
#   ## Stocking
#
#   {% call say.methods.within(uses.stocking) %}
#     We simulated a reintroduction, which started with no fish unless some were known to be
#     present.
#   {% endcall %}
#   Of $n^{\text{rel}}_a$ fish released at age $a$, the number that entered the next age was
#
#   $$
#   \varphi\, n^{\text{rel}}_a\, r\, s_a^{\,q},
#   $$ (eq-release)
#
#   where $r$ is their survival relative to wild fish and $q$ is the fraction of that year of life
#   remaining at release. For fish released as young-of-year, $s_a$ was survival through the last
#   part of the first year. We tracked stocked and wild fish separately, and counted the offspring
#   of both as wild.
# {% endif %}
#
# {% if uses.alternative_curves or uses.early_stages %}
#   {% if not uses.stocking %}
#     ## Rates that differ among simulations
#
#   {% endif %}
#   {% if uses.alternative_curves %}
#     {% call say.methods.within(uses.alternative_curves) %}
#       We borrowed life-history relationships from several other populations, and each simulation
#       drew its growth curve, weight curve and fecundity equation from among them.
#     {% endcall %}
#   {% endif %}
#   {% if uses.early_stages %}
#     {% call say.methods.within(uses.early_stages) %}
#       The first year was divided into successive periods, and each simulation drew survival
#       through each period from a beta distribution.
#     {% endcall %}
#   {% endif %}
#   These draws were held for the whole simulation, so they represent uncertainty about the
#   population and not variation among years.
# {% endif %}

# %% language="prose"
# (methods-structure)=
# ## Autocorrelation, small numbers and patches
#
# We added four further processes, one at a time, to
# {ref}`test the structure of the model <methods-uncertainty>`. With *autocorrelation*, each year's
# environment resembled the last, so that bad years tended to follow one another. With
# {term}`demographic stochasticity <Demographic stochasticity>`, the chance fate of individual fish,
# we drew deaths from a binomial distribution and recruits from a Poisson distribution. An *Allee
# effect*, or poor breeding success at low numbers, multiplied egg production by
# $N^{\kappa} / (N^{\kappa} + h^{\kappa})$, where $h$ is the number of adults at which success is
# halved and $\kappa$ sets the steepness. Finally, we divided the population into equal *patches*,
# which exchanged a proportion of their fish each year and shared some or all of their environment
# and catastrophes.
# {% for use, process in [
#   (uses.autocorrelation, "autocorrelation"),
#   (uses.demographic_stochasticity, "demographic stochasticity"),
#   (uses.allee_effect, "an Allee effect"),
#   (uses.patches, "patches"),
# ] if use %}
#   {% if loop.first %}Outside these tests, the model included{% endif %}
#   {{ process }}
#   {{ say.methods.only(use) }}{{ separator(loop) }}
# {% else %}
#   None of the four was included in the other analyses.
# {% endfor %}

# %%
page.end()
