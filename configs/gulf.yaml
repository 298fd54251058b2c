format: 1
title: Gulf example
notice: Gray triggerfish has its recreational ACL of 2017. Every other figure is made up.
years: 2027
unit: lb
policy: gulf
stocks:
  - ../stocks/councils/gulf/
