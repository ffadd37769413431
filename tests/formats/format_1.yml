# Frozen: every later release must read this file as it stands. It describes no real fish.
format: 1
name: Méné frozen
scientific_name: Exemplum primum
place: Nowhere
longevity: {value: 6, unit: years, source: Invented, status: illustrative, range: [5, 7]}
plus_group: true
census: pre_breeding
counts: females
growth: {label: Both, asymptotic_length: 150, rate: 0.4, age_at_zero_length: -0.3}
weight: {source: Invented, status: assumed, coefficient: 1e-5, exponent: 3}
alternatives:
  fecundity:
    - {label: Power, form: power, intercept: 0.5, slope: 3, length_unit: cm}
    - {label: Linear, form: linear_in_weight, intercept: -10, slope: 50}
maturity: {by_age: [0, 50%, 1], adult_from_age: 3}
mortality:
  form: adult_rate
  adult:
    value: 0.6
    uncertainty: {distribution: lognormal, lower: 0.4, upper: 0.9, status: published}
  constant_from_age: 3
  reference: first_constant_age
spawning: {female_share: 0.5, interval: 1, parent_must_survive: true}
first_year: {boom_interval: 5, boom_factor: 2}
maximum_growth_rate: 1.5
males:
  longevity: 4
  growth: {asymptotic_length: 120, rate: 0.5}
  maturity: {age: 2}
calibration: {growth_rate: 1, measure: matrix}
growth_states: {decline: 0.3, growing: half_capacity}
density: {form: ricker, strength: 1}
variation:
  mortality_cv: 0.1
  mortality_correlation: 0.5
  morph_correlation: 0.2
  first_year_cv: 0.05
  first_year_correlated: false
  first_year_keeps_mean: true
  recruitment_sd: 0.2
  fecundity_sd: 0.05
  fecundity_intercept_cv: 0
  growth_sd: 0.05
  growth_correlation: 0.3
  survival_range: 0.1
  autocorrelation: 0.2
catastrophes:
  rate: 10%
  other_rates: [0.05]
  least_loss: 0.5
  greatest_loss: 0.9
  shape: [1, 2]
  timing: after_projection
fishing: {mortality: 0.05, from_age: 3}
stocking:
  years: 2
  releases:
    fry: {age: 0, number: 1000, year_left: 0.5}
  variation: 0.1
  relative_survival: 0.5
  improved_scenario: measured
  boom_intervals: [4]
patches: {count: 2, dispersal: 0.1, shared_environment: 0.5, shared_catastrophes: 0.5}
small_population: {demographic_noise: true, allee_adults: 5}
simulation: {replicates: 1000, years: 3, seed: 7, grid_replicates: 2, matrices: 100, samples: 16}
viability: {threshold: 20, risk: 0.05, fit: logistic, fit_sizes: [50, 5000], populations: 2}
population:
  abundance: 400
  interval: [200, 900]
  counted_as: fish
  year: 2020
  carrying_capacity: 800
  start_share: 0.2
habitat:
  available: 30
  interval: [20, 40]
  method: mean_weight
  density_intercept: 4
  density_exponent: -1
  surveyed_fish: 400
  density_factors: {Rich lake: 2}
harm: {acceptable_decline: 0.2, scenario: two_morphs}
measures:
  everything:
    label: Everything
    first_year_survival: 10%
    juvenile_mortality: -0.1
    adult_mortality: -0.1
    fecundity: 0.1
    habitat: 0.1
surveys:
  - {kind: growth, file: survey.csv, options: {length_unit: mm}}
scenarios:
  two_morphs:
    label: Two morphs
    headline: true
    group: Structure
    set:
      males: null
      habitat.surveyed_morph: large
      morphs:
        small:
          label: Small
          share: 0.4
          longevity: 3
          growth: {asymptotic_length: 90, rate: 0.9}
          weight: {coefficient: 2e-5, exponent: 2.9}
          fecundity: {form: log_log, intercept: -3, slope: 3}
          maturity: {length_at_half: 60, steepness: 0.2}
          mortality: {form: weight, weight_coefficient: 2, weight_exponent: -0.3}
          maximum_growth_rate: 2
          catastrophe_chances: [[0.1, 0.04]]
        large: {catastrophe_chances: [[0.1, 0.02]]}
  measured:
    set:
      first_year.stages: {egg: {mean: 0.1, variance: 0.001}, fry: {mean: 0.1, cv: 0.2}}
      alternatives:
        growth: [{asymptotic_length: 150, rate: 0.4}]
        weight: [{coefficient: 1e-5, exponent: 3}]
      growth: null
      weight: null
      fecundity: {form: log_linear, intercept: 1.5, slope: 0.01}
  by_length:
    set:
      census: post_breeding
      counts: both_sexes
      spawning.parent_must_survive: false
      mortality: {form: length, at_unit_length: 80}
      growth_states.unit_mortality: {declining: 90, growing: 70, booming: 60}
      habitat: {method: biomass, biomass_density: 2}
