format: 1
name: learned
extends: lenfest
p_star:
  value:
    by: vulnerability
    points:
      1.2: 0.2342
      1.9: 0.2342
  source: A management strategy evaluation (mse; config SHA-256 4c502625), as the least that keeps each of its stocks
    subject to overfishing in at most 30% of years
sigma_floor:
  value:
    1: 0.241
    2: 0.776
    3: 0.8
  source: The same, whose levels of uncertainty give 1 for low, 2 for medium, 3 for high
implementation_log_sd:
  value: 0
  source: The same, whose buffers already allow for implementation error
