name: Made-up grouper
unit: t
assumption: Every figure is made up.

catch: {2021: 60, 2022: 70, 2023: 90, 2024: 130, 2025: 150, 2026: 160}
psa: {vulnerability: 2.2}

ofl:
  method: surplus_production
  year: 2026
  biomass: {median: 1700, log_sd: 0.3}
  bmsy: 2000
  fmsy: {median: 0.08, log_sd: 0.2}
