# What each family tests: the controls, Theorem 1 and their rivals against n, at a factor of 2.
title: What each family tests
algorithms:
  - exact
  - first_cycle
  - slack
  - carving
  - {name: ducoffe_thm1, search: incumbent, r_exponent: 0.25}
  - two_thirds
families:
  - {name: balanced_triangles, n: [500, 1000, 2000, 4000]}
  - {name: blown_up_cycle, weights: narrow, n: [500, 1000, 2000, 4000]}
  - {name: affine_plane, weights: narrow, n: [1682, 3362, 7442, 20402]}
  - {name: generalized_polygon, weights: narrow, n: [486, 6250, 33614]}
  - {name: high_girth, weights: narrow, n: [4896, 12144, 29760, 103776]}
  - {name: twin_trees, n: [4096, 8192, 16384, 32768]}
  - {name: star_blocks, n: [4000, 8000, 16000, 32000]}
  # Built against carving.
  - {name: affine_stars, n: [4500, 10000, 20000, 45000]}
  - {name: gnm, weights: uniform, n: [3000, 10000, 30000, 100000]}
seeds: 3
figures:
  - {kind: scaling, metric: work, family: twin_trees}
  - {kind: scaling, metric: work, family: star_blocks}
  - {kind: scaling, metric: work, family: affine_stars}
