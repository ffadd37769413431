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
from fishrpa.assessment.methods import methods_in_use
from fishrpa.report.page import Page

page = Page("glossary")
models = scenarios.all_species(species, overrides)
uses = methods_in_use(models)
slugs = {model.parameters.slug for model in models}

# %% language="prose"
# ## Terms
#
# ```{glossary}
# Adult
#   A mature fish. An age that is partly mature counts in proportion. A model of females counts only
#   those.
#
# {% if uses.established %}
# Allowable harm
#   The subject of element 22. Only the scope for harm says how much could be allowed.
#
# {% endif %}
# {% if uses.stocking %}
# Break-even
#   The value of a parameter at which the median long-term growth rate after stocking is 1.
#
# {% endif %}
# {% if uses.established or uses.compensation %}
# Carrying capacity
#   The number of adults at which density dependence holds a population steady.
#
# {% endif %}
# {% if uses.catastrophes %}
# Catastrophe
#   A rare die-off that strikes fish of every age, and usually kills half of them or more.
#
# {% endif %}
# {% if uses.no_compensation %}
# Ceiling
#   A number of adults that a model without compensation cannot exceed. Below it, the population
#   grows at its own rate.
#
# {% endif %}
# Compensation
#   The rise in young-of-year survival as a population thins, which makes up for part of a loss.
#
# COSEWIC
#   The Committee on the Status of Endangered Wildlife in Canada.
#
# Demographic stochasticity
#   Chance in the births and deaths of individuals, which matters most when they are few.
#
# {% if uses.established %}
# Depletion limit
#   The greatest loss of adults that harm may cause, as a proportion of their starting number. By
#   convention it is 25%, unless another value is stated.
#
# {% endif %}
# Designatable unit
#   A part of a species that COSEWIC assesses on its own.
#
# DFO
#   Fisheries and Oceans Canada.
#
# {% if uses.established %}
# Elasticity
#   The proportional change in a result for a proportional change in a rate. At an elasticity of
#   0.4, a 10% fall in the rate lowers the result by about 4%.
#
# {% endif %}
# Element
#   One of the numbered questions that a recovery potential assessment must answer.
#
# Environmental stochasticity
#   Variation in vital rates from year to year, which acts on a population of any size.
#
# Generation time
#   The mean age of the mothers of a year's eggs, in a stable population.
#
# {% if uses.established %}
# Growth state
#   One of four hypothetical conditions of a population: declining, stable, growing or booming.
#
# {% endif %}
# {% if uses.status_screen %}
# IUCN
#   The International Union for Conservation of Nature.
#
# {% endif %}
# {% if uses.stocking %}
# Long-term growth rate
#   The yearly growth of all adults, without crowding, over the second half of the years after
#   stocking ends. A population is self-sustaining if its median is at least 1.
#
# {% endif %}
# {% if uses.established %}
# MAPV
#   Minimum area for population viability: the habitat that a population at its recovery target
#   needs.
#
# {% endif %}
# {% if uses.morphs %}
# Morph
#   One of several life histories within a population, which share their first year.
#
# {% endif %}
# {% if uses.established %}
# MVP
#   Minimum viable population: the fewest adults that keep the risk of extinction to an accepted
#   level.
#
# Quasi-extinction threshold
#   The number below which a simulated population counts as lost.
#
# Recovery target
#   A stable or growing population with a stated number of adults. That number is the MVP at the
#   best estimates or, if it is larger, the MVP with the risk averaged over the ranges of the
#   parameters.
#
# Scope for harm
#   The greatest added harm that stays within both the depletion limit and the accepted risk of
#   extinction. It is given as a yearly proportion of each age from 1 up or, instead, as a fixed
#   number of adults per year.
#
# {% endif %}
# Simulation
#   One simulated history of a population, also called a run or a replicate.
#
# {% if uses.stages %}
# Stage
#   A part of life that may last several years, whose fish share their vital rates.
#
# {% endif %}
# {% if uses.established %}
# Status quo
#   The scenario in which the present trend, habitat and any fishing continue, with no new measure
#   or harm.
#
# {% endif %}
# Stochastic growth rate
#   The long-term rate at which a population grows when its vital rates vary from year to year.
#
# {% if uses.established %}
# Threats removed
#   The scenario in which any decline and any fishing end, and the population has room to grow.
#
# {% endif %}
# Young-of-year
#   Fish in their first year of life. Their survival is counted from the egg to age 1.
# ```

# %% [markdown]
# ## The status of a value
#
# A value with no mark is as its source gives it. A *fitted* value was estimated from a survey. A
# *reconstructed* one is not printed in its source, and was inferred from that source's results or
# from related code. An *assumed* one is a convention, an allometry or an informed guess. An
# *illustrative* one stands in for a value that nobody has measured, and describes no real case. An
# *overridden* one was changed for this edition of the results, and has no source.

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
# | $H$ | Harm: the added proportion of a life stage that is killed |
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
# | $q$ | Part of a year of life still to run at release |
# {% endif %}
# {% if uses.established %}
# | $Q$ | Quasi-extinction threshold |
# {% endif %}
# {% if uses.stocking %}
# | $r$ | Survival after release, relative to that of wild fish |
# {% endif %}
# {% if uses.established %}
# | $R$ | Lowest number of adults left to spawn under harm, as a proportion of the start |
# {% endif %}
# | $s_a$, $s_0$ | Yearly survival at age $a$, and young-of-year survival |
# | $t$ | Year of a simulation |
# {% if uses.established %}
# | $T$ | Three generations or ten years, whichever is longer |
# | $u$, $u^{*}$ | Lowest adults in a simulation per adult at its start, and a quantile of that |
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
# | $\lambda$, $\lambda_s$ | Yearly population growth rate, and the stochastic growth rate |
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
# | $\rho$ | Correlation of yearly variation between neighbouring ages |
# {% endif %}
# {% if uses.spawning_deaths %}
# | $\sigma$, $\psi$ | Proportion of spawners that survive, and of fish that spawn |
# {% endif %}
# | $\tau$ | Spawning interval (years) |
# | $\varphi$ | Proportion of eggs that are female |

# %%
page.end()
