# A stock with only a catch series. Its id is this file's name.
name: Made-up rockfish
unit: t                                   # of this file's weights
assumption: Every figure is made up.      # `source` and `assumption` may go on any block, and are printed

catch: data-poor-catch.csv                # or {2005: 310, 2006: 345, ...}
assumed_catch: {2025: 120, 2026: 120}     # for years after the record and before the first limit

psa:
  scheme: lenfest                         # 3 is low productivity, and high susceptibility
  productivity:
    generation_time: 3
    maximum_age: 3
    fecundity: 2
    spawning_biomass: 2
    reproductive_strategy: 2.5
    habitat_recovery: 2
    food_web: 2
  susceptibility:
    availability: 3
    catchability: 2
    survival: {score: 3, weight: 2, quality: 2, note: Few survive release}
    spatial_refuge: 2
    habitat_stability: 2
    habitat_elevation: 2
    habitat_structure: 1
    trophic_structure: 2
    fishery_specific: 2

ofl:
  method: dcac
  natural_mortality: {mean: 0.1, log_sd: 0.5}
  fmsy_over_m: {mean: 0.8, sd: 0.2}
  biomass_decline: {mean: 0.45, sd: 0.1}  # the fall over the series, as a fraction of unfished biomass
