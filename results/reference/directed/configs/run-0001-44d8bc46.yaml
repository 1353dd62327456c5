algorithms:
- exact
- textbook
- orlin_sedeno_noda
- slack
- roundtrip
families:
- name: layered_ring
  weights: narrow
  'n':
  - 1225
  - 2500
  - 4900
  - 10000
- name: layered_ring
  layers: 20
  weights: narrow
  'n':
  - 1260
  - 2500
  - 5000
  - 10000
- name: high_girth
  weights: narrow
  'n':
  - 4896
  - 12144
  - 29760
  - 103776
- name: gnm
  weights: narrow
  'n':
  - 3000
  - 10000
  - 30000
  - 100000
- name: grid
  weights: uniform
  'n':
  - 3025
  - 10000
  - 30276
  - 99856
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
directed: true
seeds: 3
plugins: []
out: results/reference/directed
workers: 1
timeout: 600.0
memory_mb: null
repeats: 5
retry: []
shard: 0
shards: 1
report: true
dry_run: false
title: Directed graphs
description: null
figures:
- kind: scaling
  metric: seconds
  family: gnm
- kind: scaling
  metric: seconds
  family: layered_ring
  family_params: ''
