name: Gray triggerfish (recreational)
unit: lb
tier: 1
p_star: 0.4
ofl:
  method: supplied
  values: {2027: 300000}
  log_sd: 0.4
  assumption: The OFL, its spread and P* are made up.
constant_catch:
  cap: 241200
  reason: The recreational ACL in the regulation
  source: 50 CFR 622.41(b), 2017 text
annual_catch_target:
  reduction: 10%
  assumption: The buffer is inferred from the regulation's ACT of 217,100 lb.
