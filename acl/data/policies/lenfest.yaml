# The framework of Rosenberg et al. 2007, Setting Annual Catch Limits for U.S. Fisheries (Lenfest Ocean Program).
# The report gives the steps but few numbers, so each value says whose it is.
format: 1
name: lenfest

p_star:
  value:
    by: vulnerability
    points: {1.0: 0.45, 2.5: 0.25}
  source: This project's choice. Rosenberg et al. 2007, section 4, ask only that P* fall as vulnerability rises
  date: 2026-12

sigma_floor:
  value: {1: 0.36, 2: 0.72, 3: 1.44}
  source: Ralston et al. 2011, Fishery Bulletin 109:217, for category 1; Pacific Council practice for all three
  date: 2011 to 2020

default_category:
  value: {age_structured: 1, surplus_production: 2, dcac: 3}
  source: This project's choice, after the Pacific Council's data-rich, data-moderate and catch-based categories
  date: 2026-12

implementation_log_sd:
  value: 0.1
  source: This project's choice
  date: 2026-12

implementation_in:
  value: abc
  source: Rosenberg et al. 2007, section 1, step 4
  date: 2007-09
