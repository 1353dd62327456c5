algorithms:
- orlin_sedeno_noda
- roditty_tov
- lingas_lundell
- ducoffe_thm1
- ducoffe_thm2
- ducoffe_thm3
- exact
families:
- name: balanced_triangles
  'n':
  - 350
  - 500
  - 700
  - 1000
  - 1400
  - 2000
- name: blown_up_cycle
  weights: narrow
  'n':
  - 350
  - 500
  - 700
  - 1000
  - 1400
  - 2000
- name: affine_plane
  weights: narrow
  'n':
  - 338
  - 722
  - 1682
  - 3362
  - 7442
- name: high_girth
  weights: narrow
  'n':
  - 336
  - 1320
  - 2184
  - 4896
  - 12144
- name: gnm
  weights: uniform
  'n':
  - 1000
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
out: results/reference/scaling
workers: 1
timeout: 600.0
memory_mb: null
repeats: 5
retry: []
shard: 0
shards: 1
report: true
dry_run: false
title: The paper's algorithms against n
description: The six algorithms that the paper compares, as printed, on four families
  that are hard for exact search and on one that is not. Our own exact search stands
  beside them.
figures:
- kind: scaling
  metric: work
  family: affine_plane
- kind: scaling
  metric: seconds
  family: balanced_triangles
- kind: scaling
  metric: work
  family: gnm
