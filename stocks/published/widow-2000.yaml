name: Widow rockfish as of 2000
unit: thousand t
notes: The year-by-year table is Table 1 of Appendix D, which ends at 5.2 thousand t.

catch: {1981: 22, 1982: 27, 1983: 26, 1984: 10, 1985: 10, 1986: 9, 1987: 13, 1988: 10, 1989: 12, 1990: 10,
        1991: 6, 1992: 6, 1993: 8, 1994: 6, 1995: 7, 1996: 6, 1997: 7, 1998: 4, 1999: 4, 2000: 4,
        source: "Rosenberg et al. 2007, Appendix D, Table 1"}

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
  source: Rosenberg et al. 2007, Appendix D, which gives point values only
  natural_mortality: 0.15
  fmsy_over_m: 0.5
  biomass_decline: 0.6
