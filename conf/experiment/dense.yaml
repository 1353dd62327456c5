# The m term: a sweep of m at fixed n, and complete graphs. Preprocessing is timed apart.
algorithms:
  - exact
  - ducoffe_thm1
  - ducoffe_thm2
  - ducoffe_prop3
  - ducoffe_thm3
  - ducoffe_thm3_randomized
families:
  - {name: gnm, n: 6000, density: [1.65, 1.7, 1.8, 1.9, 2]}
  - {name: complete, n: [500, 1000, 2000, 4000]}
  - {name: complete_bipartite, n: [500, 1000, 2000, 4000]}
weights: narrow
seeds: 3
