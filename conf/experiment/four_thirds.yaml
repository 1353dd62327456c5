# A factor of 4/3 on a sparse family that is built against carving.
title: Where Roditty–Tov beats carving
algorithms:
  - exact
  - {name: roditty_tov, search: incumbent}
  - {name: two_thirds, k: 2}
  - {name: slack, factor: 1.3333333333333333}
  - {name: carving, factor: 1.3333333333333333}
families: [linked_stars]
n: [30000, 100000, 300000, 1000000]
seeds: 3
figures:
  - {kind: scaling, metric: work}
  - {kind: scaling, metric: seconds}
