format: 1
name: council
extends: lenfest
p_star:
  value: {by: vulnerability, points: {1.0: 0.45, 2.5: 0.3}}
  source: A made-up rule
  date: 2026
weakest_member_cap: true
