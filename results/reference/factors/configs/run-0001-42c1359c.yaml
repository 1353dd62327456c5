algorithms:
- exact
- name: roditty_tov
  search: incumbent
- name: lingas_lundell
  search: incumbent
- name: ducoffe_thm1
  search: incumbent
  r_exponent: 0.25
- name: ducoffe_thm2
  search: one_pass
- name: ducoffe_thm3
  search: one_pass
- name: ducoffe_thm3_randomized
  search: incumbent
  r_exponent: 0.25
- name: kadria
  k:
  - 1
  - 2
  - 3
- name: two_thirds
  k:
  - 2
  - 3
  - 4
  - 6
- name: slack
  factor:
  - 1.1
  - 1.3333333333333333
  - 2
  - 2.6666666666666665
  - 4
- name: carving
  factor:
  - 1.1
  - 1.3333333333333333
  - 2
  - 2.6666666666666665
  - 4
families:
- name: balanced_triangles
  'n': 2000
- name: blown_up_cycle
  weights: narrow
  'n': 2000
- name: affine_plane
  weights: narrow
  'n': 7442
- name: generalized_polygon
  weights: narrow
  'n': 6250
- name: high_girth
  weights: narrow
  'n': 29760
- name: twin_trees
  'n': 16384
- name: star_blocks
  'n': 8000
- name: gnm
  weights: uniform
  'n': 30000
- name: grid
  weights: uniform
  'n': 30276
- name: power_law
  weights: uniform
  'n': 30000
files: []
weights: uniform
'n':
- 250
- 500
- 1000
- 2000
M: 1000
zeros: 0
epsilon: 0.1
directed: false
seeds: 3
plugins: []
out: results/reference/factors
workers: 1
timeout: 600.0
memory_mb: null
repeats: 5
retry: []
shard: 0
shards: 1
report: true
dry_run: false
title: The quickest way to each factor
description: null
figures:
- kind: tradeoff
  against: guarantee
  family: affine_plane
- kind: tradeoff
  against: guarantee
  family: twin_trees
- kind: tradeoff
  against: guarantee
  family: gnm
