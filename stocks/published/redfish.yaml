name: Acadian redfish as of 1988
unit: t
notes: Gulf of Maine and Georges Bank. MacCall's point estimate of sustainable yield is 9,856 t.

ofl:
  method: dcac
  source: MacCall 2009, ICES Journal of Marine Science 66:2267, Table 2
  years: 1934-1988
  total_catch: 1010230
  natural_mortality: {mean: 0.05, log_sd: 0.5}
  fmsy_over_m: {mean: 1.0, sd: 0.2}
  biomass_decline: {mean: 0.95, sd: 0.01}
