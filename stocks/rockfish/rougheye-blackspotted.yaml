name: Rougheye and blackspotted rockfish
unit: t
notes: >-
  This stock was assessed in 2025, and the Council takes its OFL from that assessment. DCAC is used here only to
  show the method on real catches.
assessment_year: 2025

catch:
  file: catch/rougheye-blackspotted.csv
  source: >-
    NOAA Stock SMART, assessment 14095 (Pacific Coast Blackspotted and Rougheye Rockfish Complex, 2025), estimated
    total catch.
assumed_catch:
  assumption: The mean recorded catch of 2020-2024 continues.
  2025: 107
  2026: 107

psa:
  scheme: noaa
  source: >-
    J. Cope's working scores for rougheye rockfish, made for the Pacific Council's Groundfish Management Team
    (shcaba/Data-limited-tools). They are species-wide, and are not the scores published in Cope et al. 2011.
  productivity:
    population_growth: {score: 1, weight: 2, quality: 2}
    maximum_age: {score: 1, weight: 2, quality: 1}
    maximum_size: {score: 2, weight: 1, quality: 1}
    growth_coefficient: {score: 1, weight: 2, quality: 2}
    natural_mortality: {score: 1, weight: 2, quality: 1}
    fecundity: {score: 3, weight: 1, quality: 1}
    breeding_strategy: {score: 1, weight: 2, quality: 2}
    recruitment_pattern: {score: 1, weight: 2, quality: 5}
    age_at_maturity: {score: 1, weight: 2, quality: 1}
    trophic_level: {score: 1, weight: 2, quality: 1}
  susceptibility:
    management_strategy: {score: 2.5, weight: 3, quality: 3}
    areal_overlap: {score: 2, weight: 2, quality: 2}
    geographic_concentration: {score: 1, weight: 2, quality: 2}
    vertical_overlap: {score: 2, weight: 2, quality: 3}
    f_over_m: {weight: 0}
    spawner_biomass: {weight: 0}
    seasonal_migration: {score: 2, weight: 2, quality: 5}
    schooling: {score: 2.5, weight: 2, quality: 3}
    morphology: {score: 2, weight: 2, quality: 5}
    post_release_survival: {score: 3, weight: 2, quality: 2}
    desirability: {score: 2.5, weight: 2, quality: 3}
    habitat_impact: {score: 2, weight: 2, quality: 4}

ofl:
  method: dcac
  years: 1914-2024
  assumption: >-
    The years before 1914 hold under 1% of the catch, so they are left out and the stock is taken as unfished in
    1914.
  natural_mortality:
    mean: 0.0391039
    source: >-
      The 2025 assessment, as listed in the Northwest Fisheries Science Center's assessment prioritization tables
      (chantelwetzel-noaa/wcsap).
  biomass_decline:
    mean: 0.128
    sd: 0.1
    source: One minus the 2025 assessment's relative spawning output, 0.872, from the same tables.
    assumption: >-
      The SD is chosen for this example, and vulnerable biomass is taken to fall as spawning output does.
