# yaml-language-server: $schema=schema.json
format: 1
name: "Reed Darter"
scientific_name: ""
place: ""

# The values below describe no real fish. Replace each, say where it comes from, and remove
# "status: illustrative".
# A value may be bare, or carry a unit, source, status and range:
#   rate: {value: 0.3, unit: per year, source: "2024 survey", range: [0.25, 0.35]}

# `fishrpa fit` prints sections to paste over these ones.
longevity: {value: 10, unit: years, status: illustrative}

# length = asymptotic_length × (1 − exp(−rate × (age − age_at_zero_length)))
growth:
  asymptotic_length: {value: 200, unit: mm, status: illustrative}
  rate: {value: 0.3, unit: per year, status: illustrative}
  age_at_zero_length: {value: -0.5, unit: years, status: illustrative}

# grams = coefficient × mm ^ exponent
weight:
  coefficient: {value: 1.0e-5, status: illustrative}
  exponent: {value: 3.0, status: illustrative}

# eggs = intercept × mm ^ slope
fecundity:
  intercept: {value: 5.0e-4, status: illustrative}
  slope: {value: 3.0, status: illustrative}

# The share of females that are mature at age 1, 2, 3 and so on. The last value carries on.
maturity:
  by_age: {value: [0, 0.25, 0.75, 1], status: illustrative}

# Optional. Without it, adult mortality is estimated from longevity.
# mortality:
#   adult: {value: 0.45, unit: per year, source: "Catch curve"}

# All that follows is optional. The book lists each default that it uses as assumed.

# Without it, neither today's risk nor the scope for harm can be given.
# population:
#   abundance: 1200
#   interval: [700, 2100]
#   counted_as: adults    # adult females; or mature_fish, fish or kilograms, of both sexes
#   trend: 0.98           # yearly λ, or declining; without it, stability is assumed

# Activities whose risk is to be assessed. Fish are of both sexes, and habitat is in ha.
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
# surveys:
#   - {kind: growth, file: ../survey.csv, options: {length_unit: mm}}
#   - {kind: trend, file: ../counts.csv}
