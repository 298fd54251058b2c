name: Made-up flounder
unit: t
assumption: Every figure is made up.
category: 1

psa: {vulnerability: 1.3}

performance: flounder-record.csv
phase_in: {previous_abc: 5200, years: 3, reason: The plan spreads large cuts over three years}
optimum_yield: {reduction: 5%, reason: The fishery also takes cod}
carry_over: {maximum_share: 3%, reason: Storms closed the ports late in 2026}

ofl:
  method: supplied
  values: {2027: 5000, 2028: 4900, 2029: 4850}
  log_sd: 0.5
