# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Introduction

# %% tags=["parameters"]
species = None
overrides = []

# %%
import pandas as pd
from fishrpa import assess
from fishrpa.analysis import scenarios
from fishrpa.report.page import Page

page = Page("introduction")
assessments = [assess(model) for model in scenarios.all_species(species, overrides)]
reproduced = [each for each in assessments if each.published]
new = [each for each in assessments if not each.published]
stocked = [each for each in assessments if each.parameters.stocking]
established = [each for each in assessments if not each.parameters.stocking]
slugs = {each.parameters.slug for each in reproduced}
has_all_four = slugs >= {"pygmy_whitefish", "lake_whitefish", "warmouth", "cisco"}

# %% [markdown]
# ## Recovery potential assessment
#
# In Canada, the Committee on the Status of Endangered Wildlife in Canada (COSEWIC) judges whether a
# species is at risk. It may assess the species whole, or divide it into designatable units and
# assess each. The federal government then decides whether to list it under the Species at Risk Act
# {cite:p}`sara2002`. Once a fish is listed as Threatened or Endangered, it is unlawful to kill,
# harm or take it, and section 73 of the Act allows a permit only for research, for work that
# benefits the species, or for harm that is incidental to some other activity.
#
# Those decisions need numbers that a status alone does not give. Soon after COSEWIC finds a fish
# Threatened or Endangered, Fisheries and Oceans Canada (DFO) therefore makes a recovery potential
# assessment, which informs the listing, the recovery strategy and the permits {cite:p}`dfo2007`.
# At its centre are three questions. How many fish make a viable population? How much habitat do
# they need? How much harm can they bear? None can be answered by observation, since each concerns
# decades to come, and so they are put to a population model {cite:p}`velez2009,velez2012`.

# %% language="prose"
# ## Scope
#
# DFO's protocol now has 22 elements. We answer the ten that rest on a population model or on
# surveys of abundance ({{ ref("elements") }}), and under element 2 we treat abundance and its trend
# but not range. The other twelve cover biology, habitat, threats and the measures that might be
# taken. They call for field knowledge and expert opinion, and are outside this book, so it is the
# quantitative part of an assessment and not a whole one.

# %%
questions = {
    2: "How many fish are there, and how have their numbers changed?",
    3: "What are the rates of growth, reproduction and survival?",
    12: "How large must a population be to count as recovered?",
    13: "Where is the population heading at its present rates?",
    14: "Is there enough habitat, now and at the target?",
    15: "How likely is the target to be met, at these rates and at better ones?",
    19: "What would each measure do to survival and productivity?",
    20: "How long would recovery take, with and without those measures?",
    21: "Which values and features should later models use?",
    22: "How much mortality and loss of habitat can the population bear?",
}
page.table(
    "elements",
    pd.DataFrame({"Element": map(str, questions), "Question": questions.values()}),
    "The elements of a recovery potential assessment that this book answers, in our own words.",
)

# %% language="prose"
# {% if reproduced %}
#   ## Why assess again
#
#   A published assessment is fixed on the day that it is printed. It cannot take in a new survey,
#   and a reader cannot ask what another assumption would have given. Nor can it always be rebuilt:
#   a model holds many small conventions, and a report has room for only some of them. Yet its
#   numbers may be quoted for years.
#
#   We rebuild the published {{ "analysis" if reproduced | length == 1 else "analyses" }} of
#   {% for each in reproduced %}
#     {% set who = say.phrases.who(each) %}
#     {{ link("summary", who, each.parameters.slug) }}{{ separator(loop, last="") }}
#   {% endfor %}
#   on one stochastic matrix model, and call each, in its own part, *the report*. We set the
#   report's values beside ours wherever both exist, and say why they differ. How much could be
#   [reproduced](/book/reproduction.md) is itself a result.
#   {% if has_all_four %}
#
#     The four were made for different fish, and between them span much of the practice. Pygmy
#     Whitefish is a small fish of deep water, still numerous but in decline {cite:p}`pygmy`. The
#     Lake Whitefish of one lake take two forms, one short-lived and one long-lived, which may or
#     may not be one population {cite:p}`lakewhitefish`. Warmouth has no estimate of abundance in
#     Canada, and its model has no density dependence {cite:p}`warmouth`. Cisco is gone from Lake
#     Erie, and its report, which is not a recovery potential assessment, asks whether stocking
#     could bring it back {cite:p}`cisco`. A [general discussion](/book/discussion.md) draws them
#     together.
#   {% endif %}
# {% endif %}
#
# ## What this book adds
#
# {% for each in new %}
#   {% if loop.first %}We {{ "also assess" if reproduced else "assess" }}{% endif %}
#   {{ link("summary", say.phrases.who(each), each.parameters.slug) }}{{ separator(loop) }}
# {% endfor %}
# {% if established %}
#   A target is only useful beside the population that it is meant for. So we project each
#   population from its measured abundance and trend, where it has them, and say plainly when it
#   does not. We keep a population's *sensitivity* to harm apart from its *scope* for allowable
#   harm, since only the second bears on a permit, and we judge every kind of harm by the same two
#   tests. Each population has one recovery target, which we read directly from the simulations.
#   Where parameters have ranges, that target, the risk of extinction and the scope all allow for
#   them, and we rank what should be measured to narrow them.
# {% endif %}
# {% if stocked %}
#
#   Where a fish is to be brought back by stocking, no count of fish can show success. We put the
#   same elements to the growth of the population long after stocking ends, and ask what would bring
#   it to replace itself.
# {% endif %}
#
# Every result, and every conclusion that depends on one, is computed from the inputs when the book
# is built, so that the assessment can be run again when they change.
#
# ## How to read it
#
# The next two chapters give the [model](/book/methods/model.md) and the
# [analyses](/book/methods/analyses.md). Each species then has a summary and a chapter for each
# element, which opens with its finding. Those chapters are numbered by the species' initials and
# the element. A finding names the assumption that decides it, and should not be quoted without it.
# Where the evidence leaves a choice, we take the one that is safer for the fish.

# %%
page.end()
