# yaml-language-server: $schema=schema.json
# "Report" is van der Lee and Koops (2021), DFO Research Document 2021/026.
# The spatial model is their Research Document 2020/074.
# The report's equations are used where they have more digits than its Table 1.
format: 1
name: Pygmy Whitefish
scientific_name: Prosopium coulterii
place: Lake Superior

longevity: {value: 9, unit: years, source: Stewart et al. 2016}
census: {value: pre_breeding, source: Report}
counts: {value: females, source: Report}

growth:
  source: Stewart et al. 2016
  asymptotic_length: {value: 166.5, unit: mm, range: [150, 183]}
  rate: {value: 0.219, unit: per year, range: [0.175, 0.263]}
  age_at_zero_length: {value: -1.06, unit: years}

weight:
  source: Stewart et al. 2016
  coefficient: 2.36592e-6  # printed as 10 ^ -5.626
  exponent: 3.204

fecundity:
  source: Report, eq. 4, from Eschmeyer and Bailey 1955
  form: power
  intercept: 1.6e-5
  slope: 3.514

maturity:
  by_age:
    value: [0, 0.20, 0.57, 1]
    source: Chosen to give the report's generation time
    status: reconstructed
  adult_from_age: {value: 3, unit: years, source: Eschmeyer and Bailey 1955}

spawning:
  source: Report, Table 1
  female_share: 0.5
  interval: {value: 1, unit: years, source: COSEWIC 2016}

mortality:
  source: Report, after Lorenzen 2000
  adult:
    value: 0.79
    unit: per year
    source: Report, from trawls (USGS 2018)
    # The mean ± 1.96 times the printed SD of 0.19. That is a spread among years, and the report
    # gives no interval for the mean.
    uncertainty: {distribution: normal, lower: 0.418, upper: 1.162, status: assumed}
  constant_from_age: {value: 3, unit: years}

males:
  longevity: {value: 7, unit: years, source: Stewart et al. 2016}
  growth:
    source: Stewart et al. 2016
    asymptotic_length: {value: 117.4, unit: mm}
    rate: {value: 0.376, unit: per year}
    age_at_zero_length: {value: -1.02, unit: years}
  maturity:
    by_age: {value: [0.05, 1], source: Eschmeyer and Bailey 1955}

density:
  source: Report, Table 1, from trawls (USGS 2018)
  form: beverton_holt
  strength: {value: 3.40, range: [1.7, 5.1]}

growth_states:
  source: Report
  decline: 0.3
  growing: half_capacity

variation:
  source: Report
  mortality_cv: {value: 0.125, range: [0.06, 0.19]}
  mortality_correlation: {value: 0.75, range: [0.5, 0.95]}
  recruitment_sd:
    value: 0.345
    source: Half the residual SE of the report's fits
    range: [0.17, 0.52]

catastrophes:
  source: Report, after Reed et al. 2003
  rate: {value: 0.15, range: [0.05, 0.25]}
  other_rates: [0.05, 0.10]
  least_loss: 0.5
  greatest_loss: {value: 1, range: [0.9, 1]}
  shape: [0.762, 1.5]
  timing: {value: replaces_year, source: Code of related DFO models, status: reconstructed}

simulation:
  replicates: 100000
  years: 100
  seed: 1

viability:
  source: Report
  threshold: {value: 25, unit: adults, source: "Report, after Morris and Doak 2002"}
  risk: 0.01
  fit: logistic
  fit_sizes: {value: [100, 10000], unit: adults, source: Our choice, status: reconstructed}
  populations: 7

population:
  source: Report, from its spatial model of trawls
  abundance: 68707
  interval: [2465, 1357612]
  counted_as: kilograms
  year: 2018
  trend:
    value: 0.96
    source: COSEWIC 2016, from its fall of 48% between 2000 and 2016

habitat:
  source: Report, from its spatial model of trawls
  method: biomass
  biomass_density: {value: 0.036, unit: kg per ha, range: [0.018, 0.054]}
  # Where the species is more likely present than not. Printed as 9,774 km² (712 to 26,014).
  # The report's other estimate, where any biomass is expected, is 18,850 km².
  available: {value: 977400, unit: ha}
  interval: {value: [71200, 2601400], unit: ha}

harm:
  acceptable_decline: {value: 0.25, source: Report}

measures:
  status: illustrative
  nursery: {label: Better young-of-year survival, first_year_survival: 20%}
  juveniles: {label: Lower juvenile mortality, juvenile_mortality: -10%}
  adults: {label: Lower adult mortality, adult_mortality: -10%}
  habitat: {label: More habitat, habitat: 25%}

scenarios:
  beverton_holt:
    label: Beverton–Holt
    set: {density.form: beverton_holt}
  ricker:
    label: Ricker
    set:
      density.form: ricker
      density.strength: {value: 1.12, source: "Report, Table 1"}
