# A value for each age from 1, counted just before breeding.
# To keep the columns in a spreadsheet, write instead: life_table: {file: rates.xlsx}
life_table:
  status: illustrative
  survival: [0.35, 0.5, 0.6, 0.6, 0.6, 0.6]  # through the year
  mature: [0, 0.25, 0.75, 1, 1, 1]
  eggs: [0, 500, 1000, 1600, 2100, 2500]     # of a spawning female, sons and daughters
  advance: [1, 1, 1, 1, 1, 0]                # the 0 keeps survivors at the last age; else they die
  # length: [70, 105, 130, 150, 160, 170]    # mm
  # weight: [4, 12, 22, 32, 42, 50]          # g; biomass and area need it

# The highest yearly λ, in an empty habitat. With a column of weights it can be left to a default.
maximum_growth_rate: {value: 1.6, status: illustrative}

# Optional. Without it, survival from egg to age 1 is solved so that the population is stable.
# first_year:
#   survival: 0.001
