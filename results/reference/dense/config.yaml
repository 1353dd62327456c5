algorithms:
- exact
- ducoffe_thm1
- ducoffe_thm2
- ducoffe_prop3
- ducoffe_thm3
- ducoffe_thm3_randomized
families:
- name: gnm
  'n': 6000
  density:
  - 1.65
  - 1.7
  - 1.8
  - 1.9
  - 2
- name: complete
  'n':
  - 500
  - 1000
  - 2000
  - 4000
- name: complete_bipartite
  'n':
  - 500
  - 1000
  - 2000
  - 4000
files: []
weights: narrow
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
out: results/reference/dense
workers: 1
timeout: 600.0
memory_mb: null
repeats: 5
retry: []
shard: 0
shards: 1
report: true
dry_run: false
title: null
description: null
figures:
- auto
