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
