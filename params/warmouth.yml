# yaml-language-server: $schema=schema.json
# "Report" is van der Lee and Koops (2020), DFO Research Document 2020/047. Its minimum,
# equilibrium, mean and maximum states are declining, stable, growing and booming here.
format: 1
name: Warmouth
scientific_name: Lepomis gulosus
place: Canada

longevity: {value: 8, unit: years, source: "Report, from COSEWIC 2015"}
census: {value: post_breeding, source: Report}
counts: {value: both_sexes, source: Report}

growth:
  source: Report, fitted to Carlander 1977
  asymptotic_length: {value: 275.37, unit: mm, range: [248, 303]}
  rate: {value: 0.228, unit: per year, range: [0.182, 0.274]}
  age_at_zero_length: {value: -0.042, unit: years}

weight:
  source: Report, from Carlander 1977 and Hill and Cichra 2005
  coefficient: 9.06e-6
  exponent: 3.17

fecundity:
  source: Panek and Cofield 1978
  form: power
  intercept:
    value: 2.01e-5
    source: Report, which also prints 2.10 × 10⁻⁵
    status: reconstructed
  slope: 3.89

maturity:
  by_age: {value: [0, 0.5, 1], source: "Report, after Larimore 1957", status: assumed}

spawning:
  source: Report, from COSEWIC 2015
  female_share: 0.5
  interval: {value: 1, unit: years}

mortality:
  source: Report, solved in the form of Lorenzen 2000
  form: length
  # Set this to null to have it solved afresh for calibration.growth_rate.
  at_unit_length: {value: 124.36, unit: mm per year}

calibration:
  growth_rate: {value: 1, source: Report, range: [0.98, 1.02]}
  measure: {value: mean_eigenvalue, source: Report}

maximum_growth_rate:
  value: 1.671
  unit: per year
  source: Report, after Randall and Minns 2000
  range: [1.4, 1.95]

growth_states:
  source: Report, Table 1
  decline: {value: 0.7, source: Report}
  growing: {value: all_three, source: Report}
  unit_mortality: {declining: 129.27, growing: 116.71, booming: 98.16}

density:
  form: {value: none, source: Report}

# The report's "independent" correlation; the scenarios give its other two.
variation:
  source: Report
  mortality_cv: {value: 0.2, source: Mertz and Myers 1995, range: [0.1, 0.3]}
  mortality_correlation: {value: 0, range: [0, 0.9]}
  first_year_cv: {value: 0.1, range: [0.05, 0.15]}
  first_year_correlated: true
  first_year_keeps_mean: false
  fecundity_sd: 0.05
  growth_sd: 0.1
  growth_correlation: 0

catastrophes:
  source: Report, after Reed et al. 2003
  rate: {value: 0.15, range: [0.05, 0.25]}
  other_rates: [0.10]
  least_loss: 0.5
  greatest_loss: 0.5
  timing: {value: replaces_year, source: Code of related DFO models, status: reconstructed}

simulation:
  replicates: 100000
  matrices: 50000
  samples: 64
  years: 100
  seed: 1

viability:
  source: Report
  threshold: {value: 50, unit: adults}
  risk: 0.01
  fit: power
  populations: 3

population:
  trend: {value: 1, source: Expert opinion in Burridge et al. 2020, status: assumed}

habitat:
  source: Randall et al. 1995
  method: {value: daily, source: Report}
  density_intercept: 4.48  # printed as 30,200 fish per ha
  density_exponent: -1.01
  density_factors:
    source: Willis et al. 2009, by the ratios in the report's Table 8
    status: reconstructed
    Florida maximum: 1.4882
    Florida mean: 0.4645

harm:
  scenario: {value: strong, source: Report}

measures:
  status: illustrative
  nursery: {label: Better young-of-year survival, first_year_survival: 20%}
  juveniles: {label: Lower juvenile mortality, juvenile_mortality: -10%}
  adults: {label: Lower adult mortality, adult_mortality: -10%}

scenarios:
  independent:
    label: no correlation
    headline: true
    set: {variation.mortality_correlation: 0, variation.growth_correlation: 0}
  medium:
    label: medium correlation
    headline: true
    set: {variation.mortality_correlation: 0.5, variation.growth_correlation: 0.25}
  strong:
    label: strong correlation
    headline: true
    set: {variation.mortality_correlation: 0.9, variation.growth_correlation: 0.5}
