# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Life history (element 3)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import findings, inputs, life_cycle, life_history, surveys, words
from fishrpa.report.page import Page
from fishrpa.report.text import fixed, number

page = Page("element_03", species, overrides)
model, parameters = page.model, page.model.parameters
every_morph = inputs.with_all_morphs(model)

# %%
page.finding(findings.life_history(model))

# %%
table = analysis.life_table(model).isel(morph=-1).dropna("age")
mature = table.where(table.maturity >= table.maturity.max() / 2, drop=True).isel(age=0)
page.text(f"""
    ## Vital rates

    {page.ref("parameters")} gives the life history with its sources, and {page.ref("rates")} the
    schedules that follow from equations {{eq}}`eq-growth` and {{eq}}`eq-mortality`. A typical
    female matures at age {mature.age.item()} and {number(mature.length)} mm, when she lays about
    {words.rough(mature.fecundity)} eggs. At age {table.age[-1].item()} she lays
    {words.rough(table.fecundity[-1])}. Yearly survival is {fixed(table.survival[0], 2)} at
    age 1 and {fixed(table.survival[-1], 2)} at the last age. {inputs.caveat(model)}
""")
page.table(
    "parameters",
    inputs.life_history_table(model),
    f"Life-history parameters of {page.name}. A value with no status is as its source gives it.",
)

# %%
equal_shares = " The morphs are given equal shares of age 1." * (every_morph is not model)
page.figure(
    "rates",
    life_history.rates_figure(every_morph),
    f"The life history of {page.name} in an average year.{equal_shares}",
    alt="Six panels: length, weight, fecundity, maturity, survival and share of fish by age.",
)
surveys.show(page)

# %%
each = analysis.per_adult(model)
census = parameters.census.replace("_", "-")
counted = "females" if parameters.counts == "females" else "both sexes"
is_solved = not (parameters.first_year.stages or model.cycle.unit_mortality)
origin = f"solved for λ = {words.value(parameters.calibration.growth_rate)}"
origin += " before fishing" if parameters.fishing.mortality else ""
page.text(f"""
    ## The life cycle

    The model counts {counted} in a {census} census, and has {len(every_morph.census.stages)}
    stages ({page.ref("cycle")}, {page.ref("matrix")}). Survival from egg to age 1 is
    {number(model.egg_survival)}, {origin if is_solved else "as the mortality schedule implies"}.
    In the stable population, each adult that the model counts goes with
    {words.rough(each.juveniles)} juveniles, and with {words.rough(each.fish)} fish of age 1 and
    older in all. A survey of all ages must be divided by that last figure before it is set against
    a target in adults.
""")
page.figure(
    "cycle",
    life_cycle.diagram(every_morph),
    f"""The life cycle. Circles are ages, shaded by the share mature. Arrows between them carry
    survival, and the lines that return to the first stage carry fertility.{equal_shares}""",
    alt="A chain of ages joined by survival arrows, with fertility returning to the first.",
)
page.table(
    "matrix",
    life_history.matrix_table(every_morph),
    f"""The projection matrix by column, with its eigenvectors. Reproductive value is relative to
    the first stage. The download holds the whole matrix.{equal_shares}""",
    life_history.full_matrix(every_morph),
)

# %%
states = model.growth_states
page.text(f"""
    ## Growth states

    The real trend is not measured by this model, so later chapters consider four
    ({page.ref("states")}). A declining population loses
    {words.share(parameters.growth_states.decline)} in three generations or ten years, whichever is
    longer, which means λ = {fixed(states["declining"], 3)}. A growing one has
    λ = {fixed(states["growing"], 2)}, and a booming one λ = {fixed(states["booming"], 2)}.
""")
page.table(
    "states",
    life_history.states_table(life_history.distinct_scenarios(model)),
    "Generation time, egg survival and the growth rate of each state. The stable state has λ = 1.",
)

# %%
if model.cycle.unit_mortality:
    growth = analysis.yearly_growth(model)
    page.text(f"""
        Mortality here follows length at every age, so one number, $m_0$, sets the state
        ({page.ref("mortality")}). A value given in the file is used as it stands, and is not
        solved again when another parameter changes. At the value in force, the yearly matrices'
        eigenvalues have a geometric mean of {fixed(growth.mean_eigenvalue, 3)}, while a simulated
        population without catastrophes {words.trend(growth.stochastic)}.
    """)
    page.table(
        "mortality",
        life_history.unit_mortality_table(model),
        """Mortality at a length of 1 mm (mm per year) in each growth state, as used and as solved
        afresh, with the three growth rates that the value used gives.""",
    )

# %%
spread = analysis.fluctuation(model).adult_cv
forces = "Without density dependence nothing pulls numbers back, so that spread grows with time."
if model.density.acts:
    forces = f"""{words.value(parameters.density.form)} density dependence pulls numbers back: in an
    empty habitat, egg survival is {words.rough(model.density.ceiling)} times its usual value."""
page.text(f"""
    ## Good years and bad

    {page.ref("variation")} shows how far one year can differ from the next. Even without
    catastrophes, adult numbers after {parameters.simulation.years} years have a CV of
    {fixed(spread, 2)}. {forces} The model has {words.catastrophes(model)}, a yearly chance of
    {words.share(model.catastrophe_chance())}.
""")
page.figure(
    "variation",
    life_history.variation_figure(every_morph),
    """Simulated yearly variation in the vital rates, and the forces that act beside it. Violins
    hold 99% of years, with the median and the middle half marked.""",
    alt="Distributions of the yearly vital rates by age.",
)
