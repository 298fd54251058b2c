format: 1
name: gulf
description: Gulf Council. Each stock states its own target, if it has one
extends: national-standard

implementation_in:
  value: act
  source: Secondary, from Free et al.'s draft review of control rules
  date: 2022

tiers:
  1:
    description: An assessment, with a P* from 0.30 to 0.50
    p_star: stock
    source: Secondary, from Free et al.'s draft review of control rules
    date: 2022
  2:
    description: Another estimate of the OFL. A stock may choose a P* of 0.40 or 0.50
    p_star: 0.3
    source: Secondary, from Free et al.'s draft review of control rules
    date: 2022
  3a:
    description: Landings that look sustainable
    above_average: {ofl: 2, highest_abc: 1.5}
    source: Secondary, from Free et al.'s draft review of control rules
    date: 2022
  3b:
    description: Landings that may not be, with their mean as the OFL
    abc_share: 0.75
    source: Secondary, from Free et al.'s draft review of control rules
    date: 2022
