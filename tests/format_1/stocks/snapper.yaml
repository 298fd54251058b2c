name: Made-up snapper
unit: t
assumption: Every figure is made up.

catch: {2021: 610, 2022: 640, 2023: 600, 2024: 560, 2025: 520, 2026: 500}
psa: {vulnerability: 1.5}

ofl:
  method: surplus_production
  year: 2026
  biomass: {median: 4400, log_sd: 0.3}
  bmsy: 4000
  fmsy: {median: 0.2, log_sd: 0.2}
