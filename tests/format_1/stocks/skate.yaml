name: Made-up skate
unit: lb
assumption: Every figure is made up.
catch: {2015: 200000, 2016: 260000, 2017: 310000, 2018: 400000, 2019: 380000, 2020: 350000, 2021: 300000,
        2022: 240000, 2023: 200000, 2024: 150000, 2025: 120000, 2026: 110000}
psa: {vulnerability: 2.1}
ofl:
  method: dbsra
  age_at_maturity: 6
  natural_mortality: {mean: 0.15}
  relative_biomass: {mean: 0.5, sd: 0.1, min: 0.01, max: 0.99}
  relative_biomass_year: 2026
