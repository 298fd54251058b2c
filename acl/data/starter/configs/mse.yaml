# Tests ways of setting limits against simulated stocks. Run this with: acl mse configs/mse.yaml
format: 1
title: Example evaluation
assumption: Every figure is made up.

stocks:                  # the truth
  cod: {file: ../stocks/age-structured.yaml}
  rockfish:
    vulnerability: 2.3
    life_history: {natural_mortality: 0.06, growth_coefficient: 0.09, age_at_maturity: 12, steepness: 0.6,
                   recruitment_log_sd: 0.6, relative_biomass: 0.3}

uncertainty:             # how it is observed
  low: {sigma: 0.36, autocorrelation: 0.9, lag: 1}
  medium: {sigma: 0.72, autocorrelation: 0.9, lag: 1}
  high: {sigma: 1.44, autocorrelation: 0.9, lag: 1}

procedures:
  lenfest: {method: assessment, policy: lenfest}
  fixed-buffer: {method: assessment, buffer: 25%}
  perfect-knowledge: {method: perfect_knowledge}

buffers: {overfished: 20%}   # find the smallest buffers that hold this share of years, and write them as a policy
