algorithms:
- exact
- first_cycle
- slack
- carving
- name: ducoffe_thm1
  search: incumbent
  r_exponent: 0.25
- two_thirds
families:
- name: balanced_triangles
  'n':
  - 500
  - 1000
  - 2000
  - 4000
- name: blown_up_cycle
  weights: narrow
  'n':
  - 500
  - 1000
  - 2000
  - 4000
- name: affine_plane
  weights: narrow
  'n':
  - 1682
  - 3362
  - 7442
  - 20402
- name: generalized_polygon
  weights: narrow
  'n':
  - 486
  - 6250
  - 33614
- name: high_girth
  weights: narrow
  'n':
  - 4896
  - 12144
  - 29760
  - 103776
- name: twin_trees
  'n':
  - 4096
  - 8192
  - 16384
  - 32768
- name: star_blocks
  'n':
  - 4000
  - 8000
  - 16000
  - 32000
- name: affine_stars
  'n':
  - 4500
  - 10000
  - 20000
  - 45000
- name: gnm
  weights: uniform
  'n':
  - 3000
  - 10000
  - 30000
  - 100000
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
out: results/reference/families
workers: 1
timeout: 600.0
memory_mb: null
repeats: 5
retry: []
shard: 0
shards: 1
report: true
dry_run: false
title: What each family tests
description: null
figures:
- kind: scaling
  metric: work
  family: twin_trees
- kind: scaling
  metric: work
  family: star_blocks
- kind: scaling
  metric: work
  family: affine_stars
