scientific_name: ""
place: ""

# The values below describe no real fish. Replace each, say where it comes from, and remove
# "status: illustrative".
# A value may be bare, or carry a unit, source, status and range:
#   rate: {value: 0.3, unit: per year, source: "2024 survey", range: [0.25, 0.35]}

<life history>
# All that follows is optional. The book lists each default that it uses as assumed.

# Today's risk needs an estimate of abundance. A scope for harm needs one of the trend too.
# population:
#   abundance: 1200
#   interval: [700, 2100]
#   year: 2024            # a count is carried through any decline surveyed since
#   counted_as: adults    # adult females; or mature_fish, fish or kilograms, of both sexes
#   trend: 0.98           # yearly λ, or declining; without it, projections assume stability
#   trend_interval: [0.95, 1.01]

# Activities to test against the scope for harm. Fish are of both sexes, and habitat is in ha.
# activities:
#   intake: {fish_killed: 100, stage: adult}

# Without it, the book gives the area needed but cannot say whether there is enough.
# habitat:
#   available: {value: 350, unit: ha}

# To assess several populations side by side, give each its own count and habitat.
# populations:
#   north: {label: North Fork, abundance: 1200, habitat: {available: 350}}
#   south: {label: South Creek, trend: declining}

# Survey data to show with their fit in element 2 or 3. The path starts from this file's folder.
# A survey of trend or biomass also enters the advice.
# surveys:
#   - {kind: growth, file: ../survey.csv, options: {length_unit: mm}}
#   - {kind: trend, file: ../counts.csv}
