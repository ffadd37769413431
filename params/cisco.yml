# yaml-language-server: $schema=schema.json
# "Report" is the unsigned working paper "Preliminary Results of a Population Viability Analysis
# Applied to Lake Erie Cisco". As written, this file is its model 1.
format: 1
name: Cisco
scientific_name: Coregonus artedi
place: Lake Erie

longevity: {value: 15, unit: years, source: Report}
plus_group: {value: true, source: Report}
census: {value: pre_breeding, source: Report}
counts: {value: females, source: Report}

# Each replicate draws one curve from each list. Lengths are in mm and weights in g.
alternatives:
  growth:
    source: Report, Table 1 (three curves of its own, and one of Yule et al. 2020)
    value:
      - {label: Lake Superior, asymptotic_length: 404, rate: 0.227, age_at_zero_length: -2.45}
      - {label: Lake Huron, asymptotic_length: 381, rate: 0.390, age_at_zero_length: -1.49}
      - label: Lake Huron (Yule et al. 2020)
        asymptotic_length: 451
        rate: 0.261
        age_at_zero_length: -3.26
      - {label: St. Marys River, asymptotic_length: 435, rate: 0.245, age_at_zero_length: -1.82}
  weight:
    source: Report, Table 2
    value:
      - {label: Lake Superior, coefficient: 1.16e-6, exponent: 3.33}
      - {label: Lake Michigan, coefficient: 1.13e-5, exponent: 2.93}
      - {label: Lake Huron, coefficient: 1.28e-6, exponent: 3.35}
      - {label: Lake Ontario, coefficient: 1.24e-6, exponent: 3.34}
      - {label: St. Marys River, coefficient: 4.91e-6, exponent: 3.13}
  fecundity:
    source: Yule et al. 2006a, 2006b and 2020
    value:
      - {label: "Superior, Wisconsin", form: linear_in_weight, intercept: -86.5, slope: 46.5}
      - {label: "Superior, Ontario", form: linear_in_weight, intercept: -440.35, slope: 44.48}
      - {label: Superior, form: log_linear, intercept: 2.919, slope: 0.037, length_unit: cm}
      - {label: Michigan–Huron, form: log_linear, intercept: 2.978, slope: 0.037, length_unit: cm}

maturity:
  by_age: {value: [0, 0.18, 0.99, 1], source: "Rook et al. 2024, Green Bay"}

spawning:
  female_share: {value: 0.5, source: Report}
  # The printed equation leaves this out, and does not give the report's Table 4.
  parent_must_survive: {value: true, source: The authors' code, status: reconstructed}

mortality:
  source: Lorenzen 1996
  form: weight
  weight_coefficient: {value: 3, unit: per year, range: [2.4, 3.6]}
  weight_exponent: -0.288

first_year:
  stages:
    egg:
      source: Report, Table 3; measured in Lake Ontario
      mean: {value: 0.00276, range: [0.0014, 0.0041]}
      variance: 5.27e-6
    fry:
      source: Fielder and McDonnell 2024
      mean: {value: 0.0611, range: [0.031, 0.092]}
      variance: 0.000149
    age_0:
      source: Fielder and McDonnell 2024
      mean: {value: 0.0556, range: [0.028, 0.083]}
      variance: 0.000121
  boom_factor: {value: 7, source: Fielder and McDonnell 2024}

density:
  form: {value: none, source: Report}

variation:
  source: Report
  mortality_cv: 0
  first_year_cv: 0
  survival_range: {value: 0.3, range: [0.15, 0.45]}

catastrophes:
  source: Report
  rate: 0
  other_rates: []

fishing:
  from_age: {value: 3, unit: years, source: Report}

stocking:
  source: Report, section 2.4
  years: {value: 10, unit: years}
  variation: 0.25
  relative_survival: {value: 0.5, range: [0.25, 0.75]}
  releases:
    autumn:
      age: {value: 0, unit: years}
      number: {value: 1025000, unit: fish}
      year_left: {value: 0.333333, source: "The authors' release date, October"}
    spring:
      age: {value: 1, unit: years}
      number: {value: 600000, unit: fish}
      year_left: {value: 0.583333, source: "The authors' release date, April"}
  improved_scenario: model2
  boom_intervals: {value: [6, 4, 2], unit: years, source: "Report, section 2.6"}

simulation:
  replicates: 10000
  years: 50
  seed: 1

# The models of the report's Table 4.
scenarios:
  model1:
    label: existing substrate
    group: Egg survival
    headline: true
  model2:
    label: improved substrate
    group: Egg survival
    headline: true
    set:
      first_year.stages.egg: &improved
        source: Report, Table 3; measured in Lake Ontario
        mean: {value: 0.0865, range: [0.043, 0.13]}
        variance: 0.00573
  model3:
    label: Egg survival 0.10
    group: Egg survival
    set:
      first_year.stages.egg: {mean: 0.10, cv: 0.2}
  model4:
    label: Egg survival 0.11
    group: Egg survival
    set:
      first_year.stages.egg: {mean: 0.11, cv: 0.2}
  model5:
    label: Egg survival 0.12
    group: Egg survival
    set:
      first_year.stages.egg: {mean: 0.12, cv: 0.2}
  model6:
    label: Egg survival 0.13
    group: Egg survival
    set:
      first_year.stages.egg: {mean: 0.13, cv: 0.2}
  model7:
    label: Existing, booms 1 in 2
    group: Booms on existing substrate
    set:
      first_year.boom_interval: 2
  model8:
    label: Existing, booms 1 in 4
    group: Booms on existing substrate
    set:
      first_year.boom_interval: 4
  model9:
    label: Existing, booms 1 in 6
    group: Booms on existing substrate
    set:
      first_year.boom_interval: 6
  model10:
    label: Improved, booms 1 in 2
    group: Booms on improved substrate
    set:
      first_year.stages.egg: *improved
      first_year.boom_interval: 2
  model11:
    label: Improved, booms 1 in 4
    group: Booms on improved substrate
    headline: true
    set:
      first_year.stages.egg: *improved
      first_year.boom_interval: 4
  model12:
    label: Improved, booms 1 in 6
    group: Booms on improved substrate
    set:
      first_year.stages.egg: *improved
      first_year.boom_interval: 6
  model13:
    label: Egg survival 0.13, F 0.05
    group: Fishing without booms
    set:
      first_year.stages.egg: {mean: 0.13, cv: 0.2}
      fishing.mortality: 0.05
  model14:
    label: Improved, booms 1 in 2, F 0.05
    group: Fishing, booms 1 in 2
    set:
      first_year.stages.egg: *improved
      first_year.boom_interval: 2
      fishing.mortality: 0.05
  model15:
    label: Improved, booms 1 in 2, F 0.10
    group: Fishing, booms 1 in 2
    set:
      first_year.stages.egg: *improved
      first_year.boom_interval: 2
      fishing.mortality: 0.10
  model16:
    label: Improved, booms 1 in 2, F 0.15
    group: Fishing, booms 1 in 2
    set:
      first_year.stages.egg: *improved
      first_year.boom_interval: 2
      fishing.mortality: 0.15
  model17:
    label: Improved, booms 1 in 2, F 0.20
    group: Fishing, booms 1 in 2
    set:
      first_year.stages.egg: *improved
      first_year.boom_interval: 2
      fishing.mortality: 0.20
  model18:
    label: Improved, booms 1 in 2, F 0.25
    group: Fishing, booms 1 in 2
    set:
      first_year.stages.egg: *improved
      first_year.boom_interval: 2
      fishing.mortality: 0.25
  model19:
    label: Improved, booms 1 in 2, F 0.30
    group: Fishing, booms 1 in 2
    set:
      first_year.stages.egg: *improved
      first_year.boom_interval: 2
      fishing.mortality: 0.30
  model20:
    label: Improved, booms 1 in 2, F 0.35
    group: Fishing, booms 1 in 2
    set:
      first_year.stages.egg: *improved
      first_year.boom_interval: 2
      fishing.mortality: 0.35
  model21:
    label: Improved, booms 1 in 4, F 0.05
    group: Fishing, booms 1 in 4
    set:
      first_year.stages.egg: *improved
      first_year.boom_interval: 4
      fishing.mortality: 0.05
  model22:
    label: Improved, booms 1 in 4, F 0.10
    group: Fishing, booms 1 in 4
    set:
      first_year.stages.egg: *improved
      first_year.boom_interval: 4
      fishing.mortality: 0.10
