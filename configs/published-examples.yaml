format: 1
title: The DCAC examples of MacCall (2009) and the Lenfest report
notice: >-
  This is a worked example, not adopted limits. The papers estimate sustainable yield, which is under "Overfishing
  limit" on each stock's page. The OFL, ABC and ACL are what this policy would have made of it; the papers give none.
years: 2001        # the first year after all four series
unit: t
policy: lenfest
stocks:
  - ../stocks/published/
