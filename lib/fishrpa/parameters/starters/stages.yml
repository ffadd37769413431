# A value for each stage after the first year, counted just before breeding.
# To keep the columns in a spreadsheet, write instead: life_table: {file: rates.xlsx}
life_table:
  status: illustrative
  stage: [juvenile, subadult, young adult, old adult]
  years: [3, 4, 8, 15]                # or advance: the share of survivors that moves on each year
  survival: [0.6, 0.8, 0.88, 0.88]    # through one year, not through the stage
  mature: [0, 0, 1, 1]
  eggs: [0, 0, 6000, 12000]           # of a spawning female, sons and daughters
  # spawning: [0, 0, 0.5, 0.5]        # the share that spawns in a year, if not all adults do
  # weight: [60, 600, 2000, 4000]     # g; biomass and area need it

# The highest yearly λ, in an empty habitat. With a column of weights it can be left to a default.
maximum_growth_rate: {value: 1.2, status: illustrative}

# Optional. Without it, survival from egg to age 1 is solved so that the population is stable.
# first_year:
#   survival: 0.001
