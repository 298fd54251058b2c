name: Widow rockfish as of 1989
unit: t
notes: MacCall's point estimate of sustainable yield is 7,316 t.

psa:
  scheme: lenfest
  source: Rosenberg et al. 2007, Appendix C, the West Coast rockfish assemblage
  assumption: The scores of the assemblage stand for widow rockfish.
  productivity: {generation_time: 3, maximum_age: 3, fecundity: 2, spawning_biomass: 2,
                 reproductive_strategy: 3, habitat_recovery: 3, food_web: 3}
  susceptibility: {availability: 3, catchability: 3, survival: 3, spatial_refuge: 3, habitat_stability: 3,
                   habitat_elevation: 2, habitat_structure: 2, trophic_structure: 2, fishery_specific: 3}

ofl:
  method: dcac
  source: MacCall 2009, ICES Journal of Marine Science 66:2267, Table 1
  years: 1981-1989
  total_catch: 139000
  natural_mortality: {mean: 0.15, log_sd: 0.5}
  fmsy_over_m: {mean: 1.0, sd: 0.2}
  biomass_decline: {mean: 0.6, sd: 0.15}
