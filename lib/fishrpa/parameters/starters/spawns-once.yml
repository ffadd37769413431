# A value for each age from 1, counted just before breeding.
# To keep the columns in a spreadsheet, write instead: life_table: {file: rates.xlsx}
life_table:
  status: illustrative
  survival: [0.2, 0.5, 0.7, 0]   # through the year, of the fish that do not spawn
  mature: [0, 0, 0.6, 1]         # the share of that age that spawns
  eggs: [0, 0, 2500, 3500]       # of a spawning female, sons and daughters
  # weight: [10, 400, 2000, 3500]  # g; biomass and area need it

# The share of spawners that live through spawning.
spawning:
  survival: 0

# The highest yearly λ, in an empty habitat. With a column of weights it can be left to a default.
maximum_growth_rate: {value: 1.4, status: illustrative}

# Optional. Without it, survival from egg to age 1 is solved so that the population is stable.
# first_year:
#   survival: 0.001
