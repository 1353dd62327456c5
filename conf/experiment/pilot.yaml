# Fixes one setting of each of the paper's algorithms for the study, on seeds that the study does not use.
# `factors` and `real` take the setting with the least geometric mean of the processor time over these families.
# For Theorem 2 they take the best of those that certify a factor of 2 without ε, to compare at an equal factor.
algorithms:
  - {name: roditty_tov, search: [bisect, incumbent, one_pass]}
  - {name: lingas_lundell, search: [bisect, incumbent, one_pass]}
  - ducoffe_thm1
  - {name: ducoffe_thm1, search: [incumbent, one_pass], r_exponent: [0.05, 0.15, 0.25, 0.33]}
  - ducoffe_thm2
  - {name: ducoffe_thm2, search: [incumbent, one_pass], r_exponent: [0.05, 0.15, 0.25, 0.33]}
  - ducoffe_thm3
  - {name: ducoffe_thm3, search: [incumbent, one_pass], r_exponent: [0.05, 0.15, 0.25, 0.33]}
  - {name: ducoffe_thm3_randomized, search: incumbent, r_exponent: [0.05, 0.15, 0.25, 0.33]}
families:
  - {name: balanced_triangles, n: 2000}
  - {name: blown_up_cycle, weights: narrow, n: 2000}
  - {name: affine_plane, weights: narrow, n: 5618}
  - {name: generalized_polygon, weights: narrow, n: 6250}
  - {name: high_girth, weights: narrow, n: 12144}
  - {name: twin_trees, n: 8192}
  - {name: star_blocks, n: 8000}
seeds: [100, 101]
repeats: 1
