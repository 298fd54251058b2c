name: Made-up data-poor stock
unit: lb
assumption: Every figure is made up.
tier: 3a
standard_deviations: 1
catch: {2015: 52000, 2016: 61000, 2017: 48000, 2018: 57000, 2019: 66000,
        2020: 45000, 2021: 59000, 2022: 63000, 2023: 50000, 2024: 54000}
ofl: {method: average_catch, years: 2015-2024}
