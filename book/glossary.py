# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Glossary

# %% tags=["parameters"]
species = None
overrides = []

# %%
from fishrpa.analysis import scenarios
from fishrpa.assessment import methods
from fishrpa.report.page import Page

page = Page("glossary")
models = scenarios.all_species(species, overrides)
uses = methods.used_for(models)
slugs = {model.parameters.slug for model in models}

# %% language="prose"
# ## Terms
#
# ```{glossary}
# Adult
#   A mature fish. In a model of females only, adults are mature females.
#
# {% if uses.established %}
# Allowable harm
#   Mortality or loss of habitat, caused by people, that does not jeopardize the survival or
#   recovery of a population. It is the subject of element 22.
#
# {% endif %}
# Best estimate
#   The single value used for a parameter, as opposed to its range.
#
# {% if uses.stocking %}
# Break-even
#   The value of a parameter at which a stocked population just sustains itself.
#
# {% endif %}
# {% if uses.calibration %}
# Calibration
#   Solving for the young-of-year survival that gives the model a chosen growth rate.
#
# {% endif %}
# {% if uses.established or uses.compensation %}
# Carrying capacity
#   The number of adults that the habitat supports in the long term.
#
# {% endif %}
# {% if uses.catastrophes %}
# Catastrophe
#   A rare die-off that affects fish of every age, and usually kills half of them or more.
#
# {% endif %}
# {% if uses.no_compensation %}
# Ceiling
#   An upper limit on the number of adults in a model without compensation. Below it, growth does
#   not depend on density.
#
# {% endif %}
# Compensation
#   The increase in young-of-year survival as a population becomes smaller, which offsets part of
#   any loss. It is a form of density dependence.
#
# COSEWIC
#   The Committee on the Status of Endangered Wildlife in Canada.
#
# CV
#   Coefficient of variation: the standard deviation divided by the mean.
#
# Demographic stochasticity
#   Chance variation in the births and deaths of individuals, which matters most in small
#   populations.
#
# {% if uses.established %}
# Depletion limit
#   The largest loss of adults that harm may cause, as a proportion of their initial number. The
#   usual value, 25%, is a convention.
#
# {% endif %}
# Designatable unit
#   A population or group of populations that COSEWIC assesses separately from the rest of its
#   species.
#
# DFO
#   Fisheries and Oceans Canada.
#
# {% if uses.established %}
# Elasticity
#   The proportional change in a result for a small proportional change in a vital rate. With an
#   elasticity of 0.4, a 10% fall in the rate lowers the result by about 4%.
#
# {% endif %}
# Element
#   One of the numbered questions that a recovery potential assessment addresses.
#
# Environmental stochasticity
#   Variation in vital rates from year to year, which affects a population of any size.
#
# Generation time
#   The mean age of mothers in a population with a stable age structure.
#
# {% if uses.established %}
# Growth state
#   One of four hypothetical conditions of a population (declining, stable, growing or booming),
#   used to compare the effects of harm.
#
# {% endif %}
# {% if uses.status_screen %}
# IUCN
#   The International Union for Conservation of Nature.
#
# {% endif %}
# Juvenile
#   An immature fish that is past its first year.
#
# {% if uses.stocking %}
# Long-term growth rate
#   The annual growth rate of all adults, without density dependence, over the second half of the
#   period after stocking ends.
#
# {% endif %}
# {% if uses.established %}
# MAPV
#   Minimum area for population viability: the area of habitat needed to support a viable
#   population.
#
# {% endif %}
# {% if uses.morphs %}
# Morph
#   One of several forms within a population that differ in life history after their first year.
#
# {% endif %}
# {% if uses.established %}
# MVP
#   Minimum viable population: the smallest number of adults for which the risk of extinction does
#   not exceed the accepted level.
#
# {% endif %}
# Plausible range
#   The central 95% of results when uncertain parameters are sampled from their ranges. It is not a
#   confidence interval, because some of those ranges are assumed.
#
# {% if uses.established %}
# Quasi-extinction threshold
#   The abundance below which a simulated population is counted as extinct.
#
# Recovery measure
#   An action that permanently improves survival, fecundity or carrying capacity.
#
# Recovery target
#   A stable or increasing population with enough adults to be viable. That number is the MVP at the
#   best estimates or, if it is larger, the MVP that allows for uncertainty in the parameters.
#
# Risk of extinction
#   The proportion of simulations that fall below the quasi-extinction threshold.
#
# {% endif %}
# Scenario
#   A set of assumptions about the population or its future, under which the model is simulated.
#
# {% if uses.established %}
# Scope for allowable harm
#   The greatest added harm, from all new sources combined, that keeps a population within both the
#   depletion limit and the accepted risk of extinction. It is given either as an annual proportion
#   of each age from 1 up or as a fixed annual number of adults.
#
# Scope for harm
#   Short for the scope for allowable harm.
#
# {% endif %}
# {% if uses.stocking %}
# Self-sustaining
#   Able to persist without further stocking, as shown by a median long-term growth rate of at least
#   1.
#
# {% endif %}
# {% if uses.established %}
# Sensitivity to harm
#   The effect of added mortality on the abundance or growth of an otherwise unharmed population. It
#   shows which life stages matter most, and is not an allowance.
#
# {% endif %}
# Simulation
#   One possible future of a population, generated by the model with random variation.
#
# {% if uses.stages %}
# Stage
#   A part of the life cycle, which may last several years, in which all fish have the same vital
#   rates.
#
# {% endif %}
# {% if uses.established %}
# Status quo
#   The scenario in which the present trend, habitat and any fishing continue, with no new harm or
#   recovery measures.
#
# {% endif %}
# Stochastic growth rate
#   The long-term growth rate of a population whose vital rates vary from year to year.
#
# {% if uses.established %}
# Threats removed
#   The scenario in which any decline and any fishing end, and the population has room to grow.
#
# Trend
#   The annual rate of change in a population's abundance, given as λ. A trend of 0.96 is a decline
#   of 4% per year.
#
# {% endif %}
# Vital rate
#   A rate of survival, growth or reproduction.
#
# Young-of-year
#   Fish in their first year of life. Their survival is measured from the egg to age 1.
# ```

# %% [markdown]
# ## The status of a value
#
# Tables of parameters mark any value that was not taken directly from its source. A *fitted* value
# was estimated from survey data. A *reconstructed* value was not printed in its source, and was
# inferred from the published results or from related code. An *assumed* value is a convention, a
# prediction from body size or an informed guess. An *illustrative* value stands in for one that has
# not been measured, and describes no real case. An *overridden* value was changed for this edition
# of the results, and has no source.

# %% language="prose"
# ## Symbols
#
# | Symbol | Meaning |
# |:--|:--|
# | $a$ | Age (years) |
# {% if uses.mortality_from_longevity %}
# | $a_{\max}$ | Longevity (years) |
# {% endif %}
# | $\mathbf{A}$, $A_{1,a}$ | Projection matrix, and the fertility of age $a$ in it |
# {% if uses.fecundity_curve %}
# | $b_0$, $b_1$ | Intercept and slope of the fecundity equation |
# {% endif %}
# {% if uses.logistic_fit or uses.power_fit %}
# | $c_0$, $c_1$ | Coefficients of a fitted curve of extinction risk |
# {% endif %}
# {% if uses.density_allometry %}
# | $D$, $d_0$, $d_1$ | Density (fish per ha), and the intercept and slope of its allometry |
# {% endif %}
# {% if uses.compensation %}
# | $E$ | Eggs laid, as a proportion of those at carrying capacity |
# {% endif %}
# | $f$ | Fecundity (eggs per female) |
# {% if uses.fishing %}
# | $F$ | Instantaneous fishing mortality (per year) |
# {% endif %}
# {% if uses.stages %}
# | $g$ | Proportion of the survivors in a stage that advance |
# {% endif %}
# {% if uses.established and uses.compensation %}
# | $G$, $\mathbf{I}$ | One year's density-dependent projection, and the identity matrix |
# {% endif %}
# | $h$, $\kappa$ | Adults at which an Allee effect halves breeding success, and its steepness |
# {% if uses.established %}
# | $H$ | Harm: the added mortality of a life stage, as a proportion |
# {% endif %}
# {% if uses.growth_curve %}
# | $k$, $L_\infty$, $t_0$ | Growth coefficient, asymptotic length and age at zero length |
# {% endif %}
# {% if uses.stage_durations %}
# | $\ell$ | Duration of a stage (years) |
# {% endif %}
# {% if uses.growth_curve or uses.weight_curve or uses.fecundity_curve %}
# | $L$ | Length (mm) |
# {% endif %}
# {% if uses.adult_mortality or uses.mortality_by_length %}
# | $m_0$ | Natural mortality at a length of 1 mm (mm per year) |
# {% endif %}
# | $M$ | Instantaneous natural mortality (per year) |
# | $\mathbf{n}$ | Numbers of fish at each age |
# {% if uses.stocking %}
# | $n^{\text{rel}}$, $n^{\text{wild}}$ | Numbers of fish released, and of wild fish |
# {% endif %}
# | $N$ | Number of adults |
# {% if uses.trend_fit %}
# | $o$, $x$ | Observed and true log abundance |
# {% endif %}
# {% if "lake_whitefish" in slugs %}
# | $p$ | Proportion of age-1 Lake Whitefish that become large-bodied |
# {% endif %}
# {% if uses.established %}
# | $P$ | Risk of extinction |
# {% endif %}
# {% if uses.stocking %}
# | $q$ | Fraction of a year of life remaining at release |
# {% endif %}
# {% if uses.established %}
# | $Q$ | Quasi-extinction threshold |
# {% endif %}
# {% if uses.stocking %}
# | $r$ | Survival after release, relative to that of wild fish |
# {% endif %}
# {% if uses.established %}
# | $R$ | Lowest number of adults left to spawn under harm, relative to the initial number |
# {% endif %}
# | $s_a$, $s_0$ | Annual survival at age $a$, and young-of-year survival |
# | $t$ | Year of a simulation |
# {% if uses.established %}
# | $T$ | Three generations or ten years, whichever is longer |
# | $u$, $u^{*}$ | Lowest relative abundance in a simulation, and its quantile |
# | $v$ | Any vital rate |
# {% endif %}
# {% if uses.weight_curve %}
# | $w_0$, $w_1$ | Coefficient and exponent of the length–weight equation |
# {% endif %}
# {% if uses.weights %}
# | $W$ | Weight (g) |
# {% endif %}
# {% if uses.established and uses.compensation %}
# | $y$ | Interval between harms (years) |
# {% endif %}
# {% if uses.compensation %}
# | $\alpha$, $\beta$ | Young-of-year survival at low density, and the strength of compensation |
# {% endif %}
# {% if uses.established %}
# | $\delta$ | Depletion limit, as a proportion of adults |
# | $\Delta$ | Lasting proportional change in a vital rate |
# | $\varepsilon$ | Elasticity of the result that its subscript names |
# {% endif %}
# {% if uses.trend_fit %}
# | $\eta$, $\nu$ | Process and observation error in log abundance |
# {% endif %}
# | $\lambda$, $\lambda_s$ | Annual population growth rate, and the stochastic growth rate |
# {% if uses.established %}
# | $\lambda_{20}$ | 20th percentile of the trend |
# | $\lambda_{\max}$ | Maximum growth rate, at low density |
# {% endif %}
# {% if uses.stocking %}
# | $\lambda_{\text{lt}}$ | Long-term growth rate of all adults after stocking |
# | $\lambda_{\text{ps}}$ | Growth rate of the wild fish from the last release, for comparison |
# {% endif %}
# | $\mu_a$ | Proportion mature at age $a$ |
# {% if uses.mortality_varies %}
# | $\rho$ | Correlation of annual variation between neighbouring ages |
# {% endif %}
# {% if uses.spawning_deaths %}
# | $\sigma$, $\psi$ | Proportion of spawners that survive, and of fish that spawn |
# {% endif %}
# | $\tau$ | Spawning interval (years) |
# | $\varphi$ | Proportion of eggs that are female |

# %%
page.end()
