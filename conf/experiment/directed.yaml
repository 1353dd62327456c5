# Directed graphs: the three exact searches, and two ways to a factor of 2.
title: Directed graphs
algorithms: [exact, textbook, orlin_sedeno_noda, slack, roundtrip]
directed: true
families:
  - {name: layered_ring, weights: narrow, n: [1225, 2500, 4900, 10000]}
  - {name: layered_ring, layers: 20, weights: narrow, n: [1260, 2500, 5000, 10000]}
  - {name: high_girth, weights: narrow, n: [4896, 12144, 29760, 103776]}
  - {name: gnm, weights: narrow, n: [3000, 10000, 30000, 100000]}
  - {name: grid, weights: uniform, n: [3025, 10000, 30276, 99856]}
seeds: 3
figures:
  - {kind: scaling, metric: seconds, family: gnm}
  - {kind: scaling, metric: seconds, family: layered_ring, family_params: ""}
