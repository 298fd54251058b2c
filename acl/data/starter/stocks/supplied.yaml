# A stock whose assessment already gives its OFLs.
name: Made-up flounder
unit: t
assumption: Every figure is made up.
category: 1                               # 1 data-rich, 2 data-moderate, 3 data-poor

catch: {2021: 3900, 2022: 4150, 2023: 4020, 2024: 3780, 2025: 3850}
psa: {vulnerability: 1.3}                 # a score from elsewhere, taken as it is

ofl:
  method: supplied
  values: {2027: 5000, 2028: 4900}
  log_sd: 0.5
