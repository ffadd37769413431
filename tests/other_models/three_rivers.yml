# An invented fish, in three invented populations.
format: 1
name: River Dace
longevity: 4
growth: {asymptotic_length: 100, rate: 0.6, age_at_zero_length: -0.1}
weight: {coefficient: 1e-5, exponent: 3}
fecundity: {intercept: 0.001758, slope: 3}
maturity: {by_age: [0, 0.8, 1]}
mortality:
  adult: {value: 1.0, range: [0.8, 1.2]}
maximum_growth_rate: {value: 2, range: [1.6, 2.4]}
populations:
  north:
    label: North Fork
    abundance: 60000
    interval: [45000, 80000]
    trend: 1
    habitat: {available: 40}
    activities:
      intake: {label: Water intake, fish_killed: 500}
  south:
    label: South Creek
    abundance: 1600
    counted_as: mature_fish
    trend: 0.97
    habitat: {available: 2}
  east:
    label: East Brook
    set:
      mortality.adult: {value: 0.7, range: [0.6, 0.8]}
