format: 1
title: Pacific Coast groundfish
notice: >-
  This recomputes the Pacific Council's 2023-2024 limits from its listed OFLs, categories, assessment years and P*. It
  is a check of this tool, not the regulation. Whiting, which is set by treaty, is left out.
years: 2023-2024
unit: t
policy: pacific
stocks:
  - ../stocks/pacific/stocks.csv
  - ../stocks/pacific/without-ofl.csv
published: ../stocks/pacific/published.csv

complexes:
  nearshore-rockfish-north:
    name: Nearshore rockfish north of 40°10′
    source: PacFIN report GMT015
    members:
      [black-and-yellow-rockfish-north, blue-rockfish-4010-42, blue-rockfish-washington, brown-rockfish-north,
       calico-rockfish-north, china-rockfish-4010-4616, china-rockfish-washington, copper-rockfish-4010-42,
       copper-rockfish-oregon, copper-rockfish-washington, gopher-rockfish-north, grass-rockfish-north,
       kelp-rockfish-north, olive-rockfish-north, quillback-rockfish-4010-42, quillback-rockfish-oregon,
       quillback-rockfish-washington, treefish-north]
    unit: t
    set_asides: {tribal: 1.5, research: 0.47, open_access: 1.3}
  nearshore-rockfish-south:
    name: Nearshore rockfish south of 40°10′
    source: PacFIN report GMT015
    members:
      [black-and-yellow-rockfish-south, blue-rockfish-3427-4010, blue-rockfish-south-3427, brown-rockfish-south,
       calico-rockfish-south, china-rockfish-south, copper-rockfish-3427-4010, copper-rockfish-south-3427,
       gopher-rockfish-south, grass-rockfish-south, kelp-rockfish-south, olive-rockfish-south,
       quillback-rockfish-south, treefish-south]
    unit: t
    set_asides: {research: 2.68, open_access: 1.86}
  shelf-rockfish-north:
    name: Shelf rockfish north of 40°10′
    source: PacFIN report GMT015
    members:
      [bocaccio-north, bronzespotted-rockfish-north, chameleon-north, chilipepper-north, cowcod-north,
       flag-rockfish-north, freckled-north, greenblotched-rockfish-north, greenspotted-rockfish-4010-42,
       greenspotted-rockfish-washington-oregon, greenstriped-rockfish-north, halfbanded-rockfish-north,
       harlequin-rockfish-north, honeycomb-rockfish-north, mexican-rockfish-north, pink-rockfish-north,
       pinkrose-rockfish-north, puget-sound-north, pygmy-rockfish-north, redstripe-rockfish-north,
       rosethorn-rockfish-north, rosy-rockfish-north, silvergray-rockfish-north, speckled-rockfish-north,
       starry-rockfish-north, stripetail-rockfish-north, swordspine-rockfish-north, tiger-rockfish-north,
       vermilion-rockfish-4010-42, vermilion-rockfish-oregon, vermilion-rockfish-washington]
    unit: t
    set_asides: {tribal: 30, research: 15.32, open_access: 25.62}
    sectors: {trawl: 60.2%, non_trawl: 39.8%}
  shelf-rockfish-south:
    name: Shelf rockfish south of 40°10′
    source: PacFIN report GMT015
    members:
      [bronzespotted-rockfish-south, chameleon-south, flag-rockfish-south, freckled-south,
       greenblotched-rockfish-south, greenspotted-rockfish-3427-4010, greenspotted-rockfish-south-3427,
       greenstriped-rockfish-south, halfbanded-rockfish-south, harlequin-rockfish-south, honeycomb-rockfish-south,
       mexican-rockfish-south, pink-rockfish-south, pinkrose-rockfish-south, pygmy-rockfish-south,
       redstripe-rockfish-south, rosethorn-rockfish-south, rosy-rockfish-south, silvergray-rockfish-south,
       speckled-rockfish-south, squarespot-rockfish-south, starry-rockfish-south, stripetail-rockfish-south,
       swordspine-rockfish-south, tiger-rockfish-south, vermilion-rockfish-3427-4010, vermilion-rockfish-south-3427,
       yellowtail-rockfish-south]
    unit: t
    set_asides: {exempted_permits: 50, research: 15.1, open_access: 67.67}
    sectors: {trawl: 12.2%, non_trawl: 87.8%}
  slope-rockfish-north:
    name: Slope rockfish north of 40°10′
    source: PacFIN report GMT015
    members:
      [aurora-rockfish-north, bank-rockfish-north, blackgill-rockfish-north, redbanded-rockfish-north,
       rougheye-blackspotted-rockfish-north, sharpchin-rockfish-north, shortraker-rockfish-north,
       splitnose-rockfish-north, yellowmouth-rockfish-north]
    unit: t
    set_asides: {tribal: 36, research: 10.51, open_access: 18.88}
    sectors: {trawl: 81%, non_trawl: 19%}
  slope-rockfish-south:
    name: Slope rockfish south of 40°10′
    source: PacFIN report GMT015
    members:
      [aurora-rockfish-south, bank-rockfish-south, blackgill-rockfish-south, pacific-ocean-perch-south,
       redbanded-rockfish-south, rougheye-blackspotted-rockfish-south, sharpchin-rockfish-south,
       shortraker-rockfish-south, yellowmouth-rockfish-south]
    unit: t
    set_asides: {exempted_permits: 1, research: 18.21, open_access: 19.73}
    sectors: {trawl: 63%, non_trawl: 37%}
  other-flatfish:
    name: Other flatfish
    source: PacFIN report GMT015
    members:
      [butter-sole, curlfin-sole, flathead-sole, pacific-sanddab, rex-sole, rock-sole, sand-sole]
    unit: t
    set_asides: {tribal: 60, research: 23.63, open_access: 137.16}
    sectors: {trawl: 90%, non_trawl: 10%}
  other-fish:
    name: Other fish
    source: PacFIN report GMT015
    members:
      [kelp-greenling-california, leopard-shark]
    unit: t
    set_asides: {research: 6.29, open_access: 14.95}
  cabezon-california:
    name: Cabezon (California)
    source: PacFIN report GMT015
    members:
      [cabezon-3427-42, cabezon-south-3427]
    unit: t
    set_asides: {exempted_permits: 1, research: 0.02, open_access: 0.61}
  black-blue-deacon-oregon:
    name: Black, blue and deacon rockfish (Oregon)
    source: PacFIN report GMT015
    members:
      [black-rockfish-oregon, blue-rockfish-oregon]
  cabezon-greenling-oregon:
    name: Cabezon and kelp greenling (Oregon)
    source: PacFIN report GMT015
    members:
      [cabezon-oregon, kelp-greenling-oregon]
  cabezon-greenling-washington:
    name: Cabezon and kelp greenling (Washington)
    source: PacFIN report GMT015
    members:
      [cabezon-washington, kelp-greenling-washington]
  cowcod-south:
    name: Cowcod (south of 40°10′)
    source: PacFIN report GMT015
    members:
      [cowcod-3427-4010, cowcod-south-3427]
