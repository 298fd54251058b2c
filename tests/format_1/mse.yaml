format: 1
assumption: Every value is made up.
simulations: 40
projection_years: 15
stocks:
  quick:
    vulnerability: 1.2
    life_history: {natural_mortality: 0.4, growth_coefficient: 0.4, age_at_maturity: 3, steepness: 0.8,
                   recruitment_log_sd: 0.4, relative_biomass: 0.4, history_years: 20, effort_history: rising}
  cod: {file: stocks/cod.yaml}
uncertainty:
  low: {sigma: 0.2}
  medium: {sigma: 0.4, bias: 1.1, autocorrelation: 0.7, lag: 1, natural_mortality: {log_sd: 0.3},
           biomass_decline: {sd: 0.1, bias: -0.1}, reported_catch: {log_sd: 0.1}, implementation: {log_sd: 0.1}}
  high: {sigma: 0.8}
procedures:
  rule: {method: assessment, policy: policy.yaml}
  catch-only: {method: dcac, buffer: 25%}
  perfect: {method: perfect_knowledge}
buffers: {overfishing: 30%}
