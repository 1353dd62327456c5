# The quickest way to each certified factor from 1 to 4. The experiment `pilot` fixed the settings.
title: The quickest way to each factor
algorithms:
  - exact
  - {name: roditty_tov, search: incumbent}
  - {name: lingas_lundell, search: incumbent}
  - {name: ducoffe_thm1, search: incumbent, r_exponent: 0.25}
  - {name: ducoffe_thm2, search: one_pass}
  - {name: ducoffe_thm3, search: one_pass}
  - {name: ducoffe_thm3_randomized, search: incumbent, r_exponent: 0.25}
  - {name: kadria, k: [1, 2, 3]}
  - {name: two_thirds, k: [2, 3, 4, 6]}
  - {name: slack, factor: &factors [1.1, 1.3333333333333333, 2, 2.6666666666666665, 4]}
  - {name: carving, factor: *factors}
families:
  # Hard for exact search.
  - {name: balanced_triangles, n: 2000}
  - {name: blown_up_cycle, weights: narrow, n: 2000}
  - {name: affine_plane, weights: narrow, n: 7442}
  - {name: generalized_polygon, weights: narrow, n: 6250}
  - {name: high_girth, weights: narrow, n: 29760}
  # Built against the controls.
  - {name: twin_trees, n: 16384}
  - {name: star_blocks, n: 8000}
  # Everyday graphs.
  - {name: gnm, weights: uniform, n: 30000}
  - {name: grid, weights: uniform, n: 30276}
  - {name: power_law, weights: uniform, n: 30000}
seeds: 3
figures:
  - {kind: tradeoff, against: guarantee, family: affine_plane}
  - {kind: tradeoff, against: guarantee, family: twin_trees}
  - {kind: tradeoff, against: guarantee, family: gnm}
